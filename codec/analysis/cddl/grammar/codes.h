#pragma once

#include "codec/core/base/codes.h"

// Schemas
namespace cbor::codes {

/// The text of a schema does not follow the grammar of CDDL.
inline constexpr ProblemCode schemaSyntax{"schema-syntax"};
/// A name is used, but the schema has no rule for it.
inline constexpr ProblemCode schemaUndefinedRule{"schema-undefined-rule"};
/// An `;# import` or `;# include` is faulty, or names a module or a rule that is not found.
inline constexpr ProblemCode schemaModule{"schema-module"};
/// Two definitions of one name contradict each other.
inline constexpr ProblemCode schemaConflictingRules{"schema-conflicting-rules"};
/// A rule uses itself before it matches anything, or a generic rule expands without end.
inline constexpr ProblemCode schemaEndlessRule{"schema-endless-rule"};
/// An operator or a generic rule is given something that it does not take, such as a group in place of a type.
inline constexpr ProblemCode schemaWrongOperand{"schema-wrong-operand"};
/// The pattern of a `.regexp`, `.abnf` or `.printf` control is faulty.
inline constexpr ProblemCode schemaBrokenPattern{"schema-broken-pattern"};
/// The root is a group or takes arguments, or the schema has no rule that can be the root.
inline constexpr ProblemCode schemaUnfitRoot{"schema-unfit-root"};
/// A rule has no instance, or the search for a sample found none.
inline constexpr ProblemCode schemaUnsatisfied{"schema-unsatisfied"};
/// A map lacks a key that the schema requires.
inline constexpr ProblemCode schemaMissingKey{"schema-missing-key"};
/// A map has a key that the schema does not allow, or not together with the other keys.
inline constexpr ProblemCode schemaUnexpectedKey{"schema-unexpected-key"};
/// An earlier, more general entry of a group takes what a later entry needs. The fault is likely in the schema.
inline constexpr ProblemCode schemaShadowedEntry{"schema-shadowed-entry"};
/// A value is of the right type, but fails a control such as `.size` or `.regexp`.
inline constexpr ProblemCode schemaFailedControl{"schema-failed-control"};
/// Validation stopped, because an item took far more steps than its size explains. The data may be valid.
inline constexpr ProblemCode schemaTooManySteps{"schema-too-many-steps"};
/// A value uses something that the schema marks with `.feature`.
inline constexpr ProblemCode schemaFeature{"schema-feature"};

} // namespace cbor::codes
