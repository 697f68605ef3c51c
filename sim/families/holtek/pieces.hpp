// What family.cpp puts together.
#pragma once

#include "sim/families/holtek/holtek.hpp"
#include "sim/observers/advice/slip.hpp"

namespace segdrv::holtek {

/// One for each row of the golden model's table, in its order.
std::vector<PartSpec> make_specs(const Family& of);

std::unique_ptr<Decoder> make_decoder(const Part& part);
std::unique_ptr<FamilyChecks> make_checks(const CheckContext& context);

/// The ID and the address that go before display data.
Spelling write_from(int address);
const advice::Idiom& idiom();

/// As the functions of `Family` that have these names.
std::string describe(const PartSpec& part, const Effect& effect);
std::vector<StateField> fields(const Part& part, const Settings& settings);
std::vector<ShownSetting> shown(const Part& part, const Settings& settings);

}  // namespace segdrv::holtek
