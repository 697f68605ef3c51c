#pragma once

#include <vector>

#include "sim/reports/artwork/artwork.hpp"
#include "sim/reports/artwork/document.hpp"
#include "sim/reports/artwork/ties.hpp"

namespace segdrv::svg {

/// What the root holds, written afresh: each `use` becomes a copy, and the only ids are new ones
/// for the definitions. Throws `InputError` for a drawing that is too much for a browser.
std::vector<Artwork::Fragment> rewrite(Document& document, Ties& ties);

}  // namespace segdrv::svg
