#include "sim/reports/artwork/document.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <pugixml.hpp>

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"

namespace segdrv::svg {
namespace {

constexpr std::int64_t kLargestFile = 16 << 20;
constexpr std::size_t kMostAttributes = 200;
constexpr std::size_t kLongestEntityName = 64;
constexpr std::string_view kSvgNamespace = "http://www.w3.org/2000/svg";

/// From `<?xml encoding="..."?>`, in lower case; or empty.
std::string declared_encoding(const InputFile& file) {
  constexpr std::size_t kLongestDeclaration = 200;
  std::string head = to_lower(file.head(kLongestDeclaration));
  head.resize(head.starts_with("<?xml") ? std::min(head.find('>'), head.size()) : 0);
  const std::size_t open = head.find_first_of("'\"", head.find("encoding"));
  if (open == std::string::npos) return "";
  return head.substr(open + 1, head.find(head[open], open + 1) - open - 1);
}

/// `LineReader` knows only Windows-1252. A file saved again as UTF-8 may keep its old declaration.
InputFile without_code_page(const InputFile& file) {
  const std::string encoding = declared_encoding(file);
  if (encoding.empty() || encoding.starts_with("utf") || encoding == "iso-8859-1") return file;
  std::string bytes = file.head(kLargestFile);
  if (to_utf8(bytes) == bytes) return file;

  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(file.name(), 1, "unknown encoding " + quote(encoding) + "; save it as UTF-8");
  }
  std::string text(4 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  if (unread > 0) {
    throw InputError(file.name(), 1 + std::ranges::count(text, '\n'),
                     "this is not " + quote(encoding) + ", which the file declares");
  }
  return InputFile::from_memory(file.name(), std::move(text));
}

std::string read_text(const InputFile& file) {
  if (file.size() > kLargestFile) {
    throw InputError(file.name(), 1, "too large for artwork, whose limit is 16 MiB");
  }
  if (file.head(2) == "\x1f\x8b") {
    throw InputError(file.name(), 1, "the drawing is compressed; save it as plain SVG");
  }
  std::string text;
  LineReader reader(without_code_page(file));
  // Counted before the parser takes memory for them. An element has up to two.
  std::size_t tags = 0;
  while (const auto line = reader.next()) {
    text.append(*line) += '\n';
    tags += std::ranges::count(*line, '<');
    if (tags > 2 * kMostElements)
      reader.fail(fmt::format("the drawing has more than {} elements", kMostElements));
  }
  return text;
}

/// "xlink:href" gives "xlink" and "href".
std::pair<std::string_view, std::string_view> split_prefix(std::string_view name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string_view::npos) return {"", name};
  return {name.substr(0, colon), name.substr(colon + 1)};
}

std::string_view namespace_of(std::string_view prefix, const Element& element) {
  const std::string key = prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
  for (const Element* scope = &element; scope != nullptr; scope = scope->parent) {
    if (scope->has(key)) return scope->get(key);
  }
  return "";
}

bool holds_text(std::string_view name) {
  return name == "text" || name == "tspan" || name == "textPath" || name == "a" ||
         name == "title" || name == "style";
}

}  // namespace

class Document::Reader {
 public:
  Reader(Document& document, std::string text) : document_(&document), text_(std::move(text)) {}

  void read() {
    pugi::xml_document xml;
    const pugi::xml_parse_result result = xml.load_buffer(
        text_.data(), text_.size(),
        pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata, pugi::encoding_utf8);
    if (result.status == pugi::status_no_document_element) fail("this is not an SVG drawing");
    if (!result) {
      move_to(result.offset);
      fail("not valid XML: " + to_lower(result.description()));
    }
    for (const pugi::xml_node node : xml.children()) {
      move_to(node.offset_debug());
      if (node.type() == pugi::node_doctype) read_entities(node.value());
      if (node.type() != pugi::node_element) continue;
      if (!document_->elements_.empty()) fail("not valid XML: a second element at the top");
      const Element* root = read_element(node, nullptr, 1);
      if (root == nullptr || root->name != "svg") {
        fail("this is not an SVG drawing: it begins with " + quote(node.name()));
      }
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(document_->file_, line_, cause);
  }

  void move_to(std::ptrdiff_t offset) {
    for (; offset_ < std::min(offset, std::ssize(text_) - 1); ++offset_)
      line_ += text_[offset_] == '\n' ? 1 : 0;
  }

  /// Illustrator keeps namespaces and styles in entities. Only those of plain text are taken.
  void read_entities(std::string_view doctype) {
    constexpr std::string_view kKeyword = "<!ENTITY";
    for (std::size_t at = 0; (at = doctype.find(kKeyword)) != std::string_view::npos;) {
      doctype.remove_prefix(at + kKeyword.size());
      const std::string_view declaration = trim(doctype.substr(0, doctype.find('<')));
      const std::string_view name = declaration.substr(0, declaration.find_first_of(" \t\n"));
      const std::string_view rest = trim(declaration.substr(name.size()));
      const bool quoted = rest.starts_with('"') || rest.starts_with('\'');
      const std::size_t end = quoted ? rest.find(rest.front(), 1) : std::string_view::npos;
      if (end == std::string_view::npos || rest.find('&') < end) {
        document_->leave_out("an external or nested entity", line_);
      } else {
        entities_.emplace(name, rest.substr(1, end - 1));
      }
    }
  }

  std::string expanded(std::string_view value) {
    std::string text;
    for (std::size_t at = 0; (at = value.find('&')) != std::string_view::npos;) {
      text += value.substr(0, at);
      value.remove_prefix(at + 1);
      const std::size_t end = value.substr(0, kLongestEntityName).find(';');
      const auto entity =
          end == std::string_view::npos ? entities_.end() : entities_.find(value.substr(0, end));
      if (entity == entities_.end()) {
        text += '&';
        continue;
      }
      entity_bytes_ += std::ssize(entity->second);
      if (entity_bytes_ > kLargestFile) fail("the drawing's entities expand to more than 16 MiB");
      text += entity->second;
      value.remove_prefix(end + 1);
    }
    return text.append(value);
  }

  void read_attributes(const pugi::xml_node& node, Element& element) {
    std::size_t count = 0;
    for (const pugi::xml_attribute attribute : node.attributes()) {
      if (++count > kMostAttributes)
        fail(fmt::format("an element has more than {} attributes", kMostAttributes));
      const auto [prefix, name] = split_prefix(attribute.name());
      const bool loses_prefix = prefix != "xmlns" && (name == "href" || name == "label");
      element.attributes.emplace(loses_prefix ? name : attribute.name(),
                                 expanded(attribute.value()));
    }
  }

  /// Null for one of another namespace.
  const Element* read_element(const pugi::xml_node& node, const Element* parent, int depth) {
    move_to(node.offset_debug());
    if (depth > kDeepest) fail(fmt::format("elements are nested more than {} deep", kDeepest));
    if (++element_count_ > kMostElements)
      fail(fmt::format("the drawing has more than {} elements", kMostElements));
    const auto [prefix, name] = split_prefix(node.name());
    Element read{.name = std::string(name), .parent = parent, .line = line_};
    read_attributes(node, read);
    const std::string_view space = namespace_of(prefix, read);
    if (name.empty() || (space != kSvgNamespace && !(space.empty() && prefix.empty())))
      return nullptr;

    Element& element = document_->elements_.emplace_back(std::move(read));
    if (element.has("id")) document_->ids_.emplace(element.get("id"), &element);
    for (const pugi::xml_node inner : node.children()) {
      if (inner.type() == pugi::node_element) {
        const Element* child = read_element(inner, &element, depth + 1);
        if (child == nullptr) continue;
        if (child->name == "title" && element.title.empty()) element.title = trim(child->content());
        element.children.push_back(child);
      } else if (holds_text(name)) {
        element.children.push_back(&document_->elements_.emplace_back(
            Element{.text = expanded(inner.value()), .parent = &element, .line = line_}));
      }
    }
    return &element;
  }

  Document* document_;
  std::string text_;
  std::ptrdiff_t offset_ = 0;
  std::int64_t line_ = 1;  ///< At `offset_`.
  Strings entities_;
  std::int64_t entity_bytes_ = 0;
  std::size_t element_count_ = 0;
};

std::string_view Element::get(std::string_view key) const {
  const auto found = attributes.find(key);
  return found == attributes.end() ? std::string_view() : found->second;
}

std::string Element::content() const {
  std::string content;
  for (const Element* child : children) content += child->text;
  return content;
}

void NameList::add(std::string_view name, std::int64_t line) {
  if (names_.empty()) line_ = line;
  names_.emplace(name, names_.size());
}

std::string NameList::text() const {
  constexpr std::size_t kMostShown = 12;
  std::vector<std::string> shown(std::min(names_.size(), kMostShown));
  for (const auto& [name, place] : names_) {
    if (place < shown.size()) shown[place] = name;
  }
  const std::size_t more = names_.size() - shown.size();
  return join(shown) + (more == 0 ? "" : fmt::format(" and {} more", more));
}

Document::Document(const InputFile& file) : file_(file.name()) {
  Reader(*this, read_text(file)).read();
}

const Element* Document::find(std::string_view link) const {
  link = trim(link);
  const auto found = link.starts_with('#') ? ids_.find(link.substr(1)) : ids_.end();
  return found == ids_.end() ? nullptr : found->second;
}

void Document::fail(const Element& element, const std::string& cause) const {
  throw InputError(file_, element.line, cause);
}

void Document::note(std::int64_t line, const std::string& text) {
  notes_.push_back(located(line, text));
}

std::vector<std::string> Document::notes() const {
  std::vector<std::string> notes = notes_;
  if (!left_out_.empty()) {
    notes.push_back(located(
        left_out_.line(),
        "left out of the reports as active, external or not supported: " + left_out_.text()));
  }
  return notes;
}

std::string Document::located(std::int64_t line, const std::string& text) const {
  return printable(file_) + (line == 0 ? "" : ":" + std::to_string(line)) + ": " + text;
}

}  // namespace segdrv::svg
