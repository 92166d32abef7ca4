#include "model/table/colour_scale.h"

#include <numbers>

namespace cbor {
namespace {

/// Linear sRGB from polar coordinates in Björn Ottosson's Oklab, a space in which equal distances look equal.
std::array<double, 3> linearRgb(double lightness, double chroma, double hueDegrees)
{
    const double a = chroma * std::cos(hueDegrees * std::numbers::pi / 180);
    const double b = chroma * std::sin(hueDegrees * std::numbers::pi / 180);
    const double l = std::pow(lightness + (0.3963377774 * a) + (0.2158037573 * b), 3);
    const double m = std::pow(lightness - (0.1055613458 * a) - (0.0638541728 * b), 3);
    const double s = std::pow(lightness - (0.0894841775 * a) - (1.2914855480 * b), 3);
    return {(4.0767416621 * l) - (3.3077115913 * m) + (0.2309699292 * s),
            (-1.2684380046 * l) + (2.6097574011 * m) - (0.3413193965 * s),
            (-0.0041960863 * l) - (0.7034186147 * m) + (1.7076147010 * s)};
}

int srgbChannel(double linear)
{
    linear = std::clamp(linear, 0.0, 1.0);
    const double encoded = linear <= 0.0031308 ? 12.92 * linear : (1.055 * std::pow(linear, 1 / 2.4)) - 0.055;
    return static_cast<int>(std::lround(255 * encoded));
}

/// The colour at a position from 0 to 1 of a gradient, in linear sRGB.
std::array<double, 3> colourAlong(Gradient gradient, double along)
{
    switch (gradient) {
    case Gradient::Sea:
        // The chroma dips in the middle, where sRGB has no vivid blue-green.
        return linearRgb(0.24 + (0.69 * along), 0.085 + (0.23 * (along - 0.36) * (along - 0.36)), 305 - (200 * along));
    case Gradient::Fire:
        return linearRgb(0.1 + (0.87 * along), 0.03 + (0.15 * std::sin(along * 0.9 * std::numbers::pi)),
                         280 + (190 * along));
    case Gradient::Grey:
        return linearRgb(along, 0, 0);
    case Gradient::Diverging:
        break;
    }
    const double fromMiddle = std::abs((2 * along) - 1);
    return linearRgb(0.97 - (0.52 * fromMiddle), 0.17 * fromMiddle, along < 0.5 ? 260 : 25);
}

std::array<QRgb, colourCount> coloursOf(Gradient gradient)
{
    std::array<QRgb, colourCount> all{};
    for (std::size_t i = 0; i < colourCount; ++i) {
        const auto [red, green, blue] = colourAlong(gradient, static_cast<double>(i) / (colourCount - 1));
        all.at(i) = qRgb(srgbChannel(red), srgbChannel(green), srgbChannel(blue));
    }
    return all;
}

} // namespace

const std::array<QRgb, colourCount>& heatColours(Gradient gradient)
{
    static const std::array all{coloursOf(Gradient::Sea), coloursOf(Gradient::Fire), coloursOf(Gradient::Grey),
                                coloursOf(Gradient::Diverging)};
    return all.at(static_cast<std::size_t>(gradient));
}

double ColourScale::valueAt(double position) const
{
    const double unwarped = m_middle + ((position - 0.5) / m_slope);
    return m_logarithmic ? std::exp(unwarped) : unwarped * 2;
}

ColourScale::ColourScale(ValueRange range, bool logarithmic, Gradient gradient, bool inverted)
    : m_colours(&heatColours(gradient)),
      m_inverted(inverted),
      m_range(range),
      m_logarithmic(logarithmic),
      m_middle((warped(range.low) + warped(range.high)) / 2),
      m_slope(1 / std::max(warped(range.high) - warped(range.low), std::numeric_limits<double>::min()))
{
}

} // namespace cbor
