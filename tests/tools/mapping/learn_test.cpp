#include "tests/support/catch.hpp"
#include "tests/tools/mapping/secret_glass.hpp"

namespace segdrv::test {
namespace {

using Names = std::vector<std::string>;

Names undecided_of(const mapping::Lesson& lesson) { return lesson.draft().undecided; }

TEST_CASE("fifty pictures decide a dozen digits, their points and the icons") {
  SecretGlass secret(GENERATE(range(1, 9)), 12, false);
  const Blanks blanks = GENERATE(Blanks::Kept, Blanks::Dropped);
  // Only a 7 tells a from d for sure, so chance must not be left to supply one.
  for (const char digit : std::string("0123456789"))
    secret.show(std::string(12, digit), blanks, "", 48);
  for (int picture = 10; picture < 50; ++picture)
    secret.show(secret.random_text(true), blanks, "", 48);
  const mapping::Lesson lesson = secret.learn();
  CHECK(secret.wiring.size() == 144);
  CHECK(lesson.shapes.size() == 96);
  CHECK(lesson.numbered_icons.size() == 48);
  CHECK(secret.untruths(lesson).empty());
  CHECK(undecided_of(lesson).empty());
}

TEST_CASE("few pictures never rule the truth out, and the suggested texts decide the rest") {
  const bool is_fourteen = GENERATE(false, true);
  const int seed = GENERATE(range(1, 21));
  CAPTURE(is_fourteen, seed);
  SecretGlass secret(seed, 5, is_fourteen);
  const auto style = is_fourteen ? std::optional(DigitStyle::Fourteen) : std::nullopt;
  secret.show("1.2.3.4.5.");
  for (int picture = 0; picture < seed % 7; ++picture)
    secret.show(secret.random_text(true), Blanks::Kept, "", 3);
  const mapping::Lesson first = secret.learn(style);
  CHECK(secret.untruths(first).empty());
  REQUIRE_FALSE(undecided_of(first).empty());

  const Names texts = mapping::deciding_texts(first);
  CHECK(texts.size() <= 14);
  for (const std::string& text : texts) secret.show(text);
  const mapping::Lesson second = secret.learn();
  CHECK(secret.untruths(second).empty());
  CHECK(undecided_of(second).empty());
  CHECK(second.shapes.size() == (is_fourteen ? 75 : 40));
}

TEST_CASE("texts without their blanks find their places") {
  SecretGlass secret(GENERATE(range(1, 6)), 4, false);
  for (int picture = 0; picture < 60; ++picture) {
    const int number = secret.random.any_size(9999);
    secret.show(fmt::format("{:>4}", number), Blanks::Dropped);
  }
  for (const char* text : {"Err ", "+8888", "----", "12:34", " -5.5"})
    secret.show(text, Blanks::Dropped);
  const mapping::Lesson lesson = secret.learn();
  CHECK(lesson.layout.rows == std::vector{4});
  CHECK(secret.untruths(lesson).empty());
  CHECK(lesson.shapes.size() == 28 + 3);
}

TEST_CASE("a glass may be wider than any text on it") {
  SecretGlass secret(1, 4, false);
  for (int picture = 0; picture < 40; ++picture) {
    const int number = secret.random.within({100, 999});
    secret.show(picture % 2 == 0 ? fmt::format("{} ", number) : fmt::format(" {}", number),
                Blanks::Dropped);
  }
  const mapping::Lesson lesson = secret.learn();
  CHECK(lesson.layout.rows == std::vector{4});
  CHECK(secret.untruths(lesson).empty());
}

TEST_CASE("two rows each drop their own blanks") {
  SecretGlass secret(1, 6, false);
  for (int picture = 0; picture < 60; ++picture) {
    const double top = secret.random.any_size(999) / 10.0;
    const double bottom = secret.random.any_size(999) / 10.0;
    secret.show(fmt::format("{:4.1f}{:4.1f}", top, bottom), Blanks::Dropped,
                fmt::format("{:.1f} {:.1f}", top, bottom));
  }
  const mapping::Lesson lesson = secret.learn();
  CHECK(lesson.layout.rows == std::vector{3, 3});
  CHECK(secret.untruths(lesson).empty());
}

TEST_CASE("a text that could lie on either digit decides neither") {
  SecretGlass secret(1, 2, false);
  for (const char* text : {"88", "1 ", " 1"}) secret.show(text, Blanks::Dropped);
  const mapping::Lesson lesson = secret.learn();
  CHECK(secret.untruths(lesson).empty());
  CHECK(undecided_of(lesson).size() == 14);
  CHECK_THAT(lesson.notes.at(0), ContainsSubstring("more than one way"));
}

TEST_CASE("a leading 1 and a clock's first digit have several pieces on one pixel") {
  const auto [shared, characters, pieces] =
      GENERATE(table<std::string, std::string, std::size_t>({{"bc", " 1", 2}, {"adeg", " 12", 6}}));
  SecretGlass secret(1, 3, false);
  for (const char piece : shared) secret.wiring[std::string{'1', piece}] = secret.pixel("shared");
  for (std::size_t picture = 0; picture < 40; ++picture) {
    secret.show(characters[picture % characters.size()] + secret.random_text(false));
  }
  const mapping::Lesson lesson = secret.learn();
  CHECK(secret.untruths(lesson).empty());
  CHECK(undecided_of(lesson).empty());
  CHECK(lesson.shapes.size() == 21 + pieces);
}

TEST_CASE("the pictures that were misread are named") {
  const int seed = GENERATE(range(1, 7));
  const Blanks blanks = GENERATE(Blanks::Kept, Blanks::Dropped);
  CAPTURE(seed, blanks);
  SecretGlass secret(seed, 6, false);
  Names wrong;
  for (int picture = 0; picture < 50; ++picture) {
    const bool is_wrong = picture == (seed - 1) * 9 || (seed % 2 == 0 && picture == 30);
    if (is_wrong) wrong.push_back(std::to_string(picture));
    const std::string text = fmt::format("{}", secret.random.within({10000, 99999}));
    secret.show(is_wrong ? "3" + text : secret.random_text(false), blanks,
                is_wrong ? "2" + text : "");
  }
  Names named;
  for (const mapping::Misfit& misfit : secret.learn().misfits) {
    named.push_back(misfit.where);
    CHECK(misfit.rivals.empty());
    CHECK_THAT(misfit.cause, ContainsSubstring("the glass showed \"3"));
  }
  CHECK(named == wrong);
}

TEST_CASE("what the glass showed in a misread picture is told only if it is known") {
  int told = 0;
  for (int seed = 1; seed <= 30; ++seed) {
    SecretGlass secret(seed, 4, false);
    for (const char* text : {"2222", "3333"}) secret.show(text);
    for (int picture = 0; picture < 10; ++picture) secret.show(secret.random_text(false));
    const std::string rest = seed % 5 == 0 ? "4:05" : "405";
    secret.show("3" + rest, Blanks::Kept, "2" + rest);
    for (const mapping::Misfit& misfit : secret.learn().misfits) {
      if (misfit.cause.find("showed") == std::string::npos) continue;
      CHECK_THAT(misfit.cause, ContainsSubstring("the glass showed \"3" + rest + '"'));
      ++told;
    }
  }
  CHECK(told > 0);
}

TEST_CASE("dark pictures are named, however many they are") {
  SecretGlass secret(1, 2, false);
  for (int number = 10; number < 30; ++number) {
    const std::string text = std::to_string(number);
    secret.show(number % 2 == 0 ? text : "  ", Blanks::Kept, text);
  }
  const auto misfits = secret.learn().misfits;
  REQUIRE(misfits.size() == 10);
  CHECK(misfits[0].where == "1");
  CHECK_THAT(misfits[0].cause, ContainsSubstring("the glass was dark then"));
}

TEST_CASE("of two pictures that contradict each other, neither is blamed alone") {
  SecretGlass secret(1, 2, false);
  secret.show("12");
  secret.show("12", Blanks::Kept, "13");
  const auto misfits = secret.learn().misfits;
  REQUIRE(misfits.size() == 1);
  CHECK(misfits[0].where == "1");
  CHECK(misfits[0].rivals == Names{"0"});
}

}  // namespace
}  // namespace segdrv::test
