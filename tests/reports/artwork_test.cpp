// What artwork does in a browser is tested by .ci/checks/html.
#include "sim/reports/artwork/artwork.hpp"

#include <pugixml.hpp>

#include "sim/base/text.hpp"
#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

// Pin 1 is on SEG0, and the first column on COM0.
const std::string kArtworkTable = "[pins]\n1 = '1a 1g 1bc bell'\n2 = '1dp _0.1.2 - -'\n";
const std::string kOneMark = "<rect data-com='1' data-seg='2'/>";

std::string in_svg(const std::string& body) {
  return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>\n" + body + "</svg>";
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int n = 0; n < count; ++n) all += text;
  return all;
}

class Drawn {
 public:
  explicit Drawn(const std::string& file) {
    const GlassFile table = read_glass_file(InputFile::from_memory("glass", kArtworkTable));
    const Glass glass = make_glass("glass", table, largest_part()).glass;
    const Artwork artwork =
        read_artwork(InputFile::from_memory("face.svg", file), glass, largest_part());
    notes = join(artwork.notes, "\n");
    svg = artwork.draw(glass, {});
    REQUIRE(xml_.load_string(svg.c_str()));
  }

  [[nodiscard]] std::string at(const std::string& path) const {
    return pugi::xpath_query(path.c_str()).evaluate_string(xml_);
  }
  /// "SEG.COM" of each figure that can be lit.
  [[nodiscard]] std::string pixels() const {
    std::vector<std::string> pixels;
    for (const pugi::xpath_node& found : xml_.select_nodes("//*[@data-seg]")) {
      pixels.push_back(std::string(found.node().attribute("data-seg").value()) + "." +
                       found.node().attribute("data-com").value());
    }
    return join(pixels, " ");
  }

  std::string notes;
  std::string svg;

 private:
  pugi::xml_document xml_;
};

TEST_CASE("artwork is tied by each tool's way of naming a shape") {
  const auto [body, pixels] = GENERATE(table<std::string, std::string>({
      {"<path id='1A'/><path id='dp1'/>", "0.0 1.0"},
      {"<path id='1bc'/><path id='1b'/><path id='1c+1b'/><path id='1ab'/>", "0.2 0.2 0.2"},
      {"<path id='1a'><title> bell </title></path>", "0.3"},
      {"<g><path/><path/><title>0.1.2</title></g>", "1.1 1.1"},
      {"<path id='_x31_a'/><path id='_x31_g_2_'/><path id='_1dp'/>", "0.0 0.1 1.0"},
      {"<path id='x' data-name='bell'/><path inkscape:label='1g'/>", "0.3 0.1"},
      {"<g id='g1'><path/></g><title>bell</title><path/>", ""},
      {"<g id='bell'><path/><path id='1a'/></g>", "0.3 0.0"},
      {"<g data-com='3'><path data-seg='35'/></g>", "35.3"},
      {"<path id='1a'/><use id='1g' href='#1a'/>", "0.0 0.1"},
      {"<symbol id='s'><path id='1a'/></symbol><use xlink:href='#s'/>", "0.0"},
      {"<defs><path id='1a'/></defs>", ""},
  }));
  CAPTURE(body);
  CHECK(Drawn(in_svg(body)).pixels() == pixels);
}

TEST_CASE("artwork that was saved hidden can be lit, and the rest stays hidden") {
  const std::string hide =
      GENERATE("display='none'", "style='visibility:hidden'", "opacity='0'", "class='off'");
  const Drawn drawn(in_svg("<style>.off{display:none}</style><path id='1a' " + hide + "/><g " +
                           hide +
                           "><path id='1g'/><circle/><circle id='bell'/></g><path id='bell'/>"));
  CHECK(drawn.pixels() == "0.0 0.1 0.3");
  CHECK(drawn.at("count(//circle | //@display | //@visibility | //@opacity[. = 0])") == "0");
}

TEST_CASE("the CSS of artwork cascades into attributes") {
  const Drawn drawn(in_svg(R"(<style><![CDATA[ /* } */ @media print { rect { fill: pink } }
      #r { fill: red } .a, .b { fill: blue; stroke: blue } rect { stroke: pink; color: tan !important }
      svg .a { stroke-width: 2 } svg > .a { stroke-width: 3 } .a.c { opacity: 0.5 } ]]></style>
      <g><rect id='r' class='b a' fill='pink' style='color:pink; fill-rule : evenodd'/></g>)"));
  CHECK(drawn.at("concat(//@fill, ' ', //@stroke, ' ', //rect/@color, ' ', //@stroke-width, ' ', "
                 "//@fill-rule, //rect/@opacity)") == "red blue tan 2 evenodd");
}

TEST_CASE("artwork keeps its definitions, under new ids") {
  const Drawn drawn(in_svg(R"svg(<linearGradient id='data'><stop stop-color='red'/></linearGradient>
      <radialGradient id='é' xlink:href='#data'/><defs><circle id='c' transform='scale(2)'/></defs>
      <clipPath id='clip'><use href='#c' x='3'/></clipPath>
      <rect style='fill:url("#é")' clip-path='url(#clip)'/>)svg"));
  CHECK(drawn.at("//rect/@fill") == "url(#" + drawn.at("//radialGradient/@id") + ")");
  CHECK(drawn.at("//radialGradient/@href") == "#" + drawn.at("//linearGradient[stop]/@id"));
  CHECK(drawn.at("normalize-space(//clipPath/circle/@transform)") == "translate(3 0) scale(2)");
  CHECK(drawn.at("count(//@id[not(starts-with(., 'artwork-'))])") == "0");
}

TEST_CASE("artwork is read with prefixes, entities and UTF-16") {
  const std::string file = R"(<?xml version="1.0"?><!DOCTYPE svg [
      <!ENTITY ns "http://www.w3.org/2000/svg"> <!ENTITY st0 "fill:red;">]>
      <s:svg xmlns:s="&ns;" xmlns:i="other" width="1in" height="36pt"><s:switch>
      <s:foreignObject requiredExtensions="other"/><s:path id="1a" style="&st0;"/><s:path id="1g"/>
      </s:switch><i:path id="bell"/></s:svg>)";
  const Drawn drawn(file);
  CHECK(drawn.pixels() == "0.0");
  CHECK(drawn.at("//path/@fill") == "red");
  CHECK(drawn.at("/svg/@viewBox") == "0 0 96 48");
  std::string wide = "\xff\xfe";
  for (const char character : file) wide += {character, '\0'};
  CHECK(Drawn(wide).svg == drawn.svg);
}

TEST_CASE("artwork is read in the code page that it declares") {
  const auto in = [](const std::string& encoding) {
    return "<?xml version='1.0' encoding='" + encoding + "'?>" + in_svg("<text>\xc6</text>");
  };
  CHECK(Drawn(in("windows-1251")).at("//text") == "Ж");
  CHECK(Drawn(in("ISO-8859-1")).at("//text") == "Æ");
  CHECK_THROWS_WITH(Drawn(in("US-ASCII")), ContainsSubstring("face.svg:2: this is not 'us-ascii'"));
  CHECK_THROWS_WITH(Drawn(in("runes")), ContainsSubstring("face.svg:1: unknown encoding"));
}

TEST_CASE("nothing active or external in artwork reaches a report") {
  const std::string body = GENERATE(
      "<script>BAD</script>", "<g onload='BAD'/>", "<foreignObject><p>BAD</p></foreignObject>",
      "<a href='javascript:BAD'><rect/></a>", "<use href='BAD.svg#a'/>", "<image href='BAD.png'/>",
      "<image href='data:image/svg+xml;base64,BAD'/>", "<rect fill='url(BAD.svg#a)'/>",
      "<rect style='mask:image-set(\"BAD\" 1x)'/>", "<rect fill='\\75rl(BAD)'/>",
      "<rect style='font:url(BAD)'/>", "<style>@import 'BAD';</style>",
      "<style>@font-face{src:url(BAD)}</style>", "<rect><set attributeName='x' to='BAD'/></rect>",
      "<filter id='f'><feImage href='BAD'/></filter><rect filter='url(#f)'/>",
      "<rect x='&quot;&gt;&lt;BAD'/>");
  CAPTURE(body);
  const Drawn drawn(in_svg(body + kOneMark));
  CHECK_THAT(drawn.svg, !ContainsSubstring("BAD"));
  CHECK_THAT(drawn.notes, ContainsSubstring("face.svg:2: left out of the reports"));
  CHECK(drawn.pixels() == "2.1");
}

TEST_CASE("text in artwork stays text, and only plain entities are expanded") {
  const Drawn drawn("<!DOCTYPE svg [<!ENTITY a 'A'><!ENTITY b '&a;&a;'><!ENTITY c SYSTEM 'c'>]>" +
                    in_svg("<text><![CDATA[</text><i>]]>&a;&b;&c;</text>"));
  CHECK(drawn.at("//text") == "</text><i>A&b;&c;");
}

TEST_CASE("notes tell where the pin table and the artwork differ") {
  const Drawn drawn(
      in_svg("<path id='1a'/><path id='1b'/><path data-com='0' data-seg='1'/>\n<path id='2a'/>\n"
             "<path><title>bel</title></path>\n<path id='1g' data-com='0' data-seg='5'/><path "
             "id='path7' data-name='.'/>"));
  CHECK(drawn.notes ==
        "face.svg: in the pin table, but not in the drawing: 'bell', '_0.1.2', '1bc'\n"
        "face.svg:3: not in the pin table, so never lit: '2a'\n"
        "face.svg:4: not in the pin table, so always shown: 'bel'\n"
        "face.svg:5: the pin table is followed where data-com and data-seg differ from it: '1g'");
  CHECK(drawn.at("//g[starts-with(title, '2a')]/@opacity") == "0.07");
}

TEST_CASE("bad artwork is refused with its line and cause") {
  const auto refused = [](const std::string& file, const std::string& message) {
    CHECK_THROWS_WITH(Drawn(file), ContainsSubstring(message));
  };
  refused("", "face.svg:1: this is not an SVG drawing");
  refused("<html/>", "face.svg:1: this is not an SVG drawing");
  refused("\x1f\x8b", "compressed");
  refused("<svg viewBox='0 0 1'/>", "face.svg:1: 'viewBox' must be");
  refused(in_svg("\n<g>"), "face.svg:3: not valid XML");
  refused(in_svg("<path data-com='1'/>"), "face.svg:2: a shape needs both");
  refused(in_svg("<path data-com='1' data-seg='-1'/>"), "face.svg:2: data-seg must be a whole");
  refused(in_svg("<path data-com='4' data-seg='1'/>"), "face.svg:2: this shape is on COM4");
  refused(in_svg("<path data-com='0' data-seg='36'/>"), "has COM0 to COM3 and SEG0 to SEG35");
  refused(std::string((16 << 20) + 1, ' '), "16 MiB");
  refused(in_svg(repeated("<g>", 5000) + repeated("</g>", 5000)), "nested more than 100 deep");
  refused(in_svg(repeated("<g/>", 200'000)), "more than 100000 elements");
  refused(in_svg("<g id='a'><use href='#a'/></g>"), "lead back to themselves");
  refused(in_svg("<mask id='a'><g mask='url(#a)'/></mask><g mask='url(#a)'/>"), "back to itself");
  refused(in_svg("<style>a" + repeated(" g", 40) + "{fill:red}</style>" + repeated("<g>", 90) +
                 repeated("</g>", 90)),
          "too much work");

  // Each level holds ten of the one before.
  std::string copies = "<g id='n0'/>";
  std::string masks = "<mask id='n0'/>";
  for (int level = 1; level <= 9; ++level) {
    const std::string id = " id='n" + std::to_string(level) + "'>";
    const std::string link = "#n" + std::to_string(level - 1);
    copies += "<g" + id + repeated("<use href='" + link + "'/>", 10) + "</g>";
    masks += "<mask" + id + repeated("<rect mask='url(" + link + ")'/>", 10) + "</mask>";
  }
  refused(in_svg(copies), "more than 500000 elements");
  refused(in_svg(masks + "<rect mask='url(#n9)'/>"), "more than 500000 elements");
}

TEST_CASE("the example's artwork is lit from the pins") {
  const ScratchFolder folder;
  const std::string script = SEGDRV_SOURCE_DIR "/sim/examples/kettle/kettle.seg";
  const Outcome outcome = run_segdrv({"run", script, "--strict", "--svg", folder.path("out.svg")});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, !ContainsSubstring("kettle.svg"));
  const std::string svg = folder.read("out.svg");
  CHECK_THAT(svg, ContainsSubstring("opacity=\"1.00\"><title>steam") &&
                      ContainsSubstring("opacity=\"0.07\"><title>2g"));
}

TEST_CASE("a glass may be artwork alone") {
  ScratchFolder folder;
  const std::string face = folder.write("face.svg", in_svg(kOneMark));
  folder.write("base.toml", "artwork = 'face.svg'\n");
  ScratchFolder elsewhere;
  const std::string glass =
      elsewhere.write("glass.toml", "extends = '" + folder.path("base.toml") + "'\n");
  const auto run = [&](const std::string& lines, const std::string& svg) {
    return run_segdrv({"run", "-", "--glass", glass, "--svg", svg},
                      "chip bu9796afs\ni2c 7c ea c8 00 " + lines);
  };
  const std::string out = folder.path("out.svg");

  CHECK(run("00 40\nexpect lit 004\n", out).status == 0);
  CHECK_THAT(folder.read("out.svg"),
             ContainsSubstring(R"(data-seg="2" data-com="1" opacity="1.00")"));
  // Only pixels that the drawing lacks are lit.
  CHECK_THAT(run("ff b0\n", out).out, ContainsSubstring("The glass is dark"));

  for (const std::string kind : {"text", "digits"}) {
    const Outcome outcome = run("00 40\nexpect " + kind + " \"\"\n", out);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, ContainsSubstring("no text to check"));
  }
  CHECK_THAT(run("00\n", face).err, ContainsSubstring("would overwrite an input"));
  folder.write("face.svg", in_svg("<path id='1a'/>"));
  CHECK_THAT(run("00\n", out).err, ContainsSubstring("face.svg:1: no shape has data-com"));
  folder.write("base.toml", "\nartwork = 'absent.svg'\n");
  CHECK_THAT(run("00\n", out).err,
             ContainsSubstring("base.toml:2: ") && ContainsSubstring("absent.svg: cannot open"));
}

}  // namespace
}  // namespace segdrv::test
