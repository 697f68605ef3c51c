// What family.cpp puts together.
#pragma once

#include "sim/families/rohm/rohm.hpp"
#include "sim/observers/advice/slip.hpp"

namespace segdrv::rohm {

/// One for each row of the golden model's table, in its order.
std::vector<PartSpec> make_specs(const Family& of);

std::unique_ptr<Decoder> make_decoder(const Part& part);
std::unique_ptr<FamilyChecks> make_checks(const CheckContext& context);
advice::Idiom make_idiom(const Part& part);

}  // namespace segdrv::rohm
