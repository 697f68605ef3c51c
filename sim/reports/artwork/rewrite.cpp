#include "sim/reports/artwork/rewrite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/reports/artwork/allow_list.hpp"
#include "sim/reports/artwork/styles.hpp"

namespace segdrv::svg {
namespace {

constexpr std::size_t kMostBytes = 32 << 20;
/// Elements that a browser must visit. It visits a mask or a pattern again for each user.
constexpr std::size_t kMostVisits = 500'000;

/// What an element takes from those around it.
struct Context {
  const Ties::Tie* tie = nullptr;
  bool ties_are_fixed = false;  ///< In a definition, or in a copy that has its own tie.
  bool in_clip = false;
  bool hidden = false;     ///< By `display` or `opacity`.
  bool invisible = false;  ///< By `visibility`, which a child may undo.
  bool filled = true;
  bool clear = false;  ///< Its fill has no opacity.
  bool stroked = false;
  std::size_t paint_visits = 0;
  int depth = 0;
};

bool is_zero(std::string_view number) { return take_number(number) == 0.0; }

std::string_view value_of(const Strings& attributes, std::string_view name) {
  const auto found = attributes.find(name);
  return found == attributes.end() ? std::string_view() : trim(found->second);
}

/// Whether that property or element may link to an element of the name `target`.
bool may_link(std::string_view from, std::string_view target) {
  if (from == "fill" || from == "stroke")
    return target.ends_with("Gradient") || target == "pattern";
  if (from.ends_with("Gradient")) return target.ends_with("Gradient");
  if (from == "clip-path") return target == "clipPath";
  if (from == "textPath") return target == "path";
  return from == target && role_of(target) == Role::Definition;
}

class Rewriter {
 public:
  Rewriter(Document& document, Ties& ties) : document_(&document), ties_(&ties) {}

  std::vector<Artwork::Fragment> run() {
    const Element& root = document_->root();
    Strings properties = root.attributes;
    std::erase_if(properties, [](const auto& entry) { return is_plain_attribute(entry.first); });
    Context context;
    inherit(properties, context);
    write_start("g", root, properties, context);
    write_children(root, context);
    out_ += "<defs>\n" + definitions_ + "</defs></g>\n";
    fragments_.push_back({std::move(out_)});

    // A hidden layer may be the segments themselves, or a spare copy of them.
    for (const auto& [index, tie] : hidden_shapes_) {
      if (shown_.contains(key_of(*tie))) fragments_[index] = {};
    }
    return std::move(fragments_);
  }

 private:
  struct Definition {
    std::string id;
    std::size_t visits = 0;  ///< 0 while it is being written.
  };

  static std::string key_of(const Ties::Tie& tie) {
    const auto& pixel = tie.shape.pixel;
    const bool is_marked = pixel && tie.stands_for.empty();
    return is_marked ? fmt::format("{} {}", pixel->seg, pixel->com) : tie.shape.name;
  }

  void visit(const Element& element, std::size_t count) {
    visits_ += count;
    if (visits_ > kMostVisits) {
      document_->fail(
          element,
          fmt::format("with its copies, masks and patterns the drawing has more than {} elements",
                      kMostVisits));
    }
  }

  void enter(const Element& element, Context& context) {
    visit(element, 1);
    if (++context.depth > kDeepest) {
      document_->fail(
          element,
          fmt::format("copies and links are nested more than {} deep, or lead back to themselves",
                      kDeepest));
    }
    bytes_ += element.name.size() + element.text.size();
    for (const auto& [name, value] : element.attributes) bytes_ += name.size() + value.size() + 4;
    if (bytes_ > kMostBytes)
      document_->fail(element, "with its copies the drawing is larger than 32 MiB");
  }

  /// Moves what hides an element from `attributes` to `context`, since its members may be lit.
  static void inherit(Strings& attributes, Context& context) {
    const auto follow = [&](std::string_view name, bool& state, auto test) {
      const std::string value = to_lower(value_of(attributes, name));
      if (!value.empty() && value != "inherit") state = test(value);
    };
    const auto is_paint = [](std::string_view value) { return value != "none"; };
    follow("fill", context.filled, is_paint);
    follow("stroke", context.stroked, is_paint);
    follow("fill-opacity", context.clear, is_zero);
    follow("visibility", context.invisible,
           [](std::string_view value) { return value != "visible"; });
    if (to_lower(value_of(attributes, "display")) == "none") context.hidden = true;
    if (!context.in_clip && is_zero(value_of(attributes, "opacity"))) {
      context.hidden = true;
      attributes.erase("opacity");
    }
    attributes.erase("display");
    attributes.erase("visibility");
  }

  /// Null unless `link` leads to a definition in this drawing that suits `from`.
  const Definition* define(std::string_view from, std::string_view link, const Element& user,
                           const Context& context) {
    const Element* target = document_->find(link);
    if (target == nullptr || !may_link(from, target->name)) {
      if (!link.starts_with('#')) document_->leave_out("a link to another file", user.line);
      return nullptr;
    }
    const auto [entry, is_new] = defined_.try_emplace(target);
    Definition& definition = entry->second;
    if (!is_new) {
      if (definition.visits == 0) document_->fail(user, "a link leads back to itself");
      visit(user, definition.visits);
      return &definition;
    }

    definition.id = fmt::format("artwork-{}", defined_.size());
    const std::size_t visits_before = visits_;
    std::string outer = std::exchange(out_, "");
    Context inner{
        .ties_are_fixed = true, .in_clip = target->name == "clipPath", .depth = context.depth};
    enter(*target, inner);
    write_start(target->name, *target, target->attributes, inner,
                fmt::format(R"( id="{}")", definition.id));
    write_children(*target, inner);
    definitions_ += std::exchange(out_, std::move(outer)) + "</" + target->name + ">\n";
    definition.visits = visits_ - visits_before;
    return &definition;
  }

  /// Empty for a value that must go.
  std::string safe_value(const std::string& name, const std::string& value, const Element& element,
                         Context& context) {
    const auto url = parse_url(value);
    if (!url) {
      if (is_plain_value(value)) return value;
      document_->leave_out("a value of " + name, element.line);
      return "";
    }
    const bool is_paint = name == "fill" || name == "stroke";
    if (const Definition* definition = define(name, url->link, element, context)) {
      if (is_paint) context.paint_visits += definition->visits;
      return "url(#" + definition->id + ")";
    }
    if (!is_paint) return "";
    if (!url->fallback.empty() && is_plain_value(url->fallback)) return std::string(url->fallback);
    // Without any paint, a segment could never be seen lit.
    return context.tie != nullptr ? "currentColor" : "none";
  }

  std::string safe_link(const std::string& link, const Element& element, const Context& context) {
    if (element.name == "image") return link;  // `write_figure` has checked it.
    const Definition* definition = define(element.name, link, element, context);
    return definition != nullptr ? "#" + definition->id : "";
  }

  /// The only place where attributes of the drawing are written.
  void write_start(std::string_view tag, const Element& element, const Strings& attributes,
                   Context& context, std::string_view own = "") {
    std::string start = fmt::format("<{}{}", tag, own);
    std::string style;
    for (const auto& [name, given] : attributes) {
      std::string value;
      if (name.starts_with(kCssOnlyPrefix)) {
        if (is_plain_value(given)) style += name.substr(kCssOnlyPrefix.size()) + ":" + given + ";";
      } else if (name == "href") {
        value = safe_link(given, element, context);
      } else if (is_plain_attribute(name) || is_property(name)) {
        value = safe_value(name, given, element, context);
      } else if (name.starts_with("on")) {
        document_->leave_out("an event handler", element.line);
      }
      if (!value.empty()) start += fmt::format(R"( {}="{}")", name, escape_xml(value));
    }
    if (!style.empty()) start += fmt::format(R"( style="{}")", escape_xml(style));
    out_ += start + ">";
  }

  void write_children(const Element& element, const Context& context) {
    for (const Element* child : element.children) {
      if (element.name == "switch") {
        // Illustrator puts its own data first, behind a condition.
        visit(*child, 1);
        const Role role = role_of(child->name);
        if (child->has("requiredExtensions") || child->has("systemLanguage") ||
            (role != Role::Group && role != Role::Figure))
          continue;
        return write(*child, context);
      }
      write(*child, context);
    }
  }

  /// `use` is the element that asks for this one as a copy, if any.
  void write(const Element& element, Context context, const Element* use = nullptr) {
    enter(element, context);
    const Role role = element.name == "symbol" && use ? Role::Group : role_of(element.name);
    if (role == Role::Forbidden) document_->leave_out(quote(element.name), element.line);
    if (role == Role::Setting && context.ties_are_fixed && context.tie == nullptr) {
      write_start(element.name, element, element.attributes, context);
      write_children(element, context);
      out_ += "</" + element.name + ">";
    }
    if (role != Role::Group && role != Role::Figure) return;

    Strings attributes = element.attributes;
    const Ties::Tie* tie = context.ties_are_fixed ? context.tie : ties_->of(element, context.tie);
    if (tie != context.tie || (tie != nullptr && use != nullptr)) {
      // The pins decide these, whichever state the drawing was saved in.
      for (const char* name : {"display", "visibility", "opacity"}) attributes.erase(name);
    }
    context.tie = tie;
    inherit(attributes, context);
    if (context.in_clip && use != nullptr) {
      attributes["transform"] = placement(*use) + std::string(element.get("transform"));
    }

    if (role == Role::Figure) {
      write_figure(element, attributes, context);
    } else if (element.name == "use") {
      write_copy(element, attributes, context);
    } else if (!context.in_clip) {
      write_group(element, attributes, context, use);
    }
  }

  void write_group(const Element& element, Strings& attributes, Context& context,
                   const Element* use) {
    const bool has_view = element.name == "svg" || element.name == "symbol";
    for (const char* side : {"width", "height"}) {
      if (has_view && use != nullptr && use->has(side)) attributes[side] = use->get(side);
    }
    write_start(has_view ? "svg" : "g", element, attributes, context);
    write_children(element, context);
    out_ += has_view ? "</svg>\n" : "</g>\n";
  }

  static std::string placement(const Element& use) {
    std::string transform(use.get("transform"));
    if (!use.has("x") && !use.has("y")) return transform;
    const auto number = [&](std::string_view name) {
      std::string_view text = trim(use.get(name));
      if (text.ends_with("px")) text.remove_suffix(2);
      return text.empty() ? "0" : text;
    };
    return transform + fmt::format(" translate({} {}) ", number("x"), number("y"));
  }

  // A real `use` would show the original's pixel, not its own.
  void write_copy(const Element& use, Strings& attributes, Context& context) {
    const Element* original = document_->find(use.get("href"));
    if (original == nullptr)
      return document_->leave_out("a link to another file, or to nothing", use.line);
    if (context.in_clip) return write(*original, context, &use);  // A clip cannot hold a group.

    for (const char* name : {"href", "x", "y", "width", "height"}) attributes.erase(name);
    attributes["transform"] = placement(use);
    if (context.tie != nullptr) context.ties_are_fixed = true;
    write_start("g", use, attributes, context);
    write(*original, context, &use);
    out_ += "</g>\n";
  }

  void write_figure(const Element& element, Strings& attributes, Context& context) {
    const bool is_hidden = context.hidden || context.invisible;
    if (is_hidden && context.tie == nullptr) return;
    if (element.name == "image" && !is_embedded_picture(element.get("href"))) {
      return document_->leave_out("an image that is no embedded PNG or JPEG", element.line);
    }
    visit(element, context.paint_visits);

    std::string classes;
    if (context.tie != nullptr) {
      if (++lit_figures_ > kMostElements)
        document_->fail(element, fmt::format("more than {} figures can be lit", kMostElements));
      fragments_.push_back({std::exchange(out_, "")});
      if (context.clear && !context.stroked) attributes["fill-opacity"] = "1";
      // These tell the page what to colour under the pointer.
      classes = context.filled ? R"( class="filled")" : R"( class="stroked")";
    }
    write_start(element.name, element, attributes, context, classes);
    write_text(element, context);
    out_ += "</" + element.name + ">";
    if (context.tie == nullptr) return;

    ties_->set_drawn(*context.tie);
    bytes_ += context.tie->shape.name.size();
    if (is_hidden) {
      hidden_shapes_.emplace_back(fragments_.size(), context.tie);
    } else {
      shown_.insert(key_of(*context.tie));
    }
    fragments_.push_back({std::exchange(out_, ""), context.tie->shape});
  }

  void write_text(const Element& element, const Context& outer) {
    for (const Element* child : element.children) {
      Context context = outer;
      enter(*child, context);
      out_ += escape_xml(child->text);
      const Role role = role_of(child->name);
      if (role == Role::Forbidden) document_->leave_out(quote(child->name), child->line);
      if (role != Role::TextPart && child->name != "a") continue;
      const std::string tag = role == Role::TextPart ? child->name : "tspan";
      write_start(tag, *child, child->attributes, context);
      write_text(*child, context);
      out_ += "</" + tag + ">";
    }
  }

  Document* document_;
  Ties* ties_;
  std::vector<Artwork::Fragment> fragments_;
  std::string out_;  ///< What follows them.
  std::string definitions_;
  std::map<const Element*, Definition> defined_;
  std::set<std::string> shown_;
  std::vector<std::pair<std::size_t, const Ties::Tie*>> hidden_shapes_;  ///< By fragment.
  std::size_t visits_ = 0;
  std::size_t bytes_ = 0;
  std::size_t lit_figures_ = 0;
};

}  // namespace

std::vector<Artwork::Fragment> rewrite(Document& document, Ties& ties) {
  return Rewriter(document, ties).run();
}

}  // namespace segdrv::svg
