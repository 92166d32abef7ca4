#include "model/table/ticks.h"

#include "codec/analysis/arrays/table/cell_time.h"

#include <QDate>

#include <array>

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

constexpr double minuteSeconds = 60;
constexpr double hourSeconds = 60 * minuteSeconds;
constexpr double daySeconds = 24 * hourSeconds;

/// Starts of months that are at least `least` seconds apart.
std::vector<Tick> monthTicks(ValueRange range, double least)
{
    constexpr std::array<int, 14> steps{1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 12'000, 60'000};
    const auto* const fitting =
        std::ranges::find_if(steps, [least](int each) { return each * 30 * daySeconds >= least; });
    const int step = fitting != steps.end() ? *fitting : steps.back();
    const QDate epoch(1970, 1, 1);
    const QDate start = epoch.addDays(static_cast<qint64>(std::floor(range.low / daySeconds)));
    std::vector<Tick> ticks;
    for (int month = std::max((start.year() * 12) + start.month() - 1, step + 11) / step * step;; month += step) {
        const QDate date(month / 12, (month % 12) + 1, 1);
        const double time = static_cast<double>(epoch.daysTo(date)) * daySeconds;
        if (time > range.high) {
            return ticks;
        }
        if (time >= range.low) {
            ticks.push_back({time, date.toString(step < 12 ? u"yyyy-MM" : u"yyyy")});
        }
    }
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

std::vector<Tick> timeTicks(ValueRange range, int most)
{
    // The years 1 to 9999.
    constexpr ValueRange calendar{-62'135'596'800, 253'402'300'799};
    constexpr std::array<double, 19> steps{1,
                                           2,
                                           5,
                                           10,
                                           30,
                                           minuteSeconds,
                                           2 * minuteSeconds,
                                           5 * minuteSeconds,
                                           10 * minuteSeconds,
                                           30 * minuteSeconds,
                                           hourSeconds,
                                           2 * hourSeconds,
                                           3 * hourSeconds,
                                           6 * hourSeconds,
                                           12 * hourSeconds,
                                           daySeconds,
                                           2 * daySeconds,
                                           7 * daySeconds,
                                           14 * daySeconds};
    if (range.low < calendar.low || range.high > calendar.high) {
        return linearTicks(range, most);
    }
    const double least = (range.high - range.low) / std::max(most, 2);
    const auto* const step = std::ranges::lower_bound(steps, least);
    if (step == steps.end()) {
        return monthTicks(range, least);
    }
    std::vector<Tick> ticks;
    if (least < 0.5) {
        ticks = linearTicks(range, most, 0.001);
    } else {
        for (auto i = static_cast<std::int64_t>(std::ceil(range.low / *step));
             static_cast<double>(i) * *step <= range.high; ++i) {
            ticks.push_back({static_cast<double>(i) * *step});
        }
    }
    for (Tick& tick : ticks) {
        const QString day = timeText(tick.value).section(u'T', 0, 0);
        const QString time = timeText(tick.value).section(u'T', 1).chopped(1);
        if (*step < minuteSeconds) {
            tick.label = time;
        } else {
            tick.label = *step < daySeconds ? day + u' ' + time.chopped(3) : day;
        }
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
