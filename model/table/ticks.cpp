#include "model/table/ticks.h"

namespace cbor {
namespace {

/// With just enough digits to tell it from a neighbour that is `step` away.
QString tickLabel(double value, double step)
{
    if (value == 0) {
        return QStringLiteral("0");
    }
    const int magnitude = static_cast<int>(std::floor(std::log10(std::abs(value))));
    const int digits = magnitude - static_cast<int>(std::floor(std::log10(step))) + 1;
    constexpr int longestPlain = 10;
    return QString::number(value, 'g',
                           std::clamp(std::max(digits, magnitude < longestPlain ? magnitude + 1 : 1), 1, 17));
}

} // namespace

std::vector<Tick> linearTicks(ValueRange range, int most, double finestStep)
{
    most = std::max(most, 2);
    const double least = std::max((range.high / most) - (range.low / most), finestStep);
    const double power = std::pow(10, std::floor(std::log10(least)));
    if (!std::isnormal(power)) {
        return {{range.low, QString::number(range.low)}};
    }
    double step = power;
    for (const double factor : {2, 5, 10}) {
        step = step < least ? power * factor : step;
    }
    std::vector<Tick> ticks;
    const double first = std::ceil(range.low / step);
    for (int i = 0; i <= most && (first + i) * step <= range.high; ++i) {
        ticks.push_back({(first + i) * step, tickLabel((first + i) * step, step)});
    }
    return ticks;
}

std::vector<Tick> logarithmicTicks(ValueRange range, int most)
{
    const auto first = static_cast<int>(std::ceil(std::log10(range.low)));
    const auto last = static_cast<int>(std::floor(std::log10(range.high)));
    if (last <= first) {
        return linearTicks(range, most / 2);
    }
    std::vector<Tick> ticks;
    for (int power = first; power <= last; power += 1 + ((last - first) / std::max(most, 2))) {
        const double value = std::pow(10, power);
        ticks.push_back({value, QString::number(value)});
    }
    return ticks;
}

} // namespace cbor
