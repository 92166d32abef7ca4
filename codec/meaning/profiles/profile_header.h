#pragma once

#include "codec/analysis/cddl/schema.h"
#include "codec/meaning/profiles/example.h"

namespace cbor {

/// One line `;# applies RULE [in PLACE] [if RULE] [like EXAMPLE, …]`: when a profile applies unasked.
struct ProfileTrigger {
    enum class Place : std::uint8_t { Anywhere, Tag, Field, Framing };

    /// The rule that names the item.
    QString rule;
    Place place = Place::Anywhere;
    std::uint64_t tag = 0;
    /// Of the field or the framing.
    QString placeName;
    /// The bytes that the header of a frame must end with.
    ByteVector after;
    /// The rule that the item must match. Empty where the place says enough.
    QString test;
    /// If there are any, the item must be like one of them.
    std::vector<Example> examples;
    int line = 0;
};

/// One line `;# read RULE as NAME`: an entry of the Registry takes over the items of a rule.
struct ProfileHandover {
    QString rule;
    std::string entry;
    int line = 0;
};

/// What the `;#` comments before the first rule of a profile say. docs/profiles.md has the syntax.
struct ProfileHeader {
    std::string name;
    /// For the menu; the name if the header gives no title.
    QString title;
    std::vector<ProfileTrigger> triggers;
    std::vector<ProfileHandover> handovers;
};

/// Reads no further than the header. The sentence of a failure starts with the file and the line.
Result<ProfileHeader> readProfileHeader(const cddl::SchemaText& file);

/// The name of a profile is ASCII letters, digits, `-`, `_` and `.`, with a letter first.
Status checkProfileName(QStringView name);

/// The text of a schema as the profile `name`. Unless the text has a trigger already, the profile applies to `rule`.
QString asProfileText(const QString& schema, const QString& name, const QString& rule);

/// "meter.cddl:2: " before the sentence of a problem.
Problem atProfileLine(const Problem& problem, const QString& file, int line);

} // namespace cbor
