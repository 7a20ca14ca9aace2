package dev.validpath.internal.core.ir;

/** One thing that a call does. {@code docs/models.md} explains each. */
public enum Effect {
  // These are traits of the same name.
  PURE,
  SELF_CONTAINED,
  NEVER_THROWS,
  NEVER_RETURNS,
  REFLECTIVE,
  SYNCHRONIZES,
  CALLS_BACK,
  REPEATABLE,
  RUNS_ARGUMENTS,
  EXPECTS_FAILURE,
  /** Its code is not followed at all. */
  OPAQUE,
  /** Its model says what it does with null, so its code is not asked about that. */
  MODELS_NULL,
  /** Some model names it in {@code non-null-after}. */
  GUARDS,

  // The rest are values of the trait `does`. These say where values flow.
  STORES,
  EMITS,
  INSPECTS,
  MEASURES,
  FILLS,
  VIEWS,
  MAPS,
  FLATTENS,
  PARSES,
  PRINTS,
  GIVES_KEYS,
  GIVES_VALUES,
  GIVES_ENTRIES,
  TAKES_ENTRIES,
  GIVES_OLD_VALUE,
  REPLACES,
  MERGES,
  FOLDS,
  COLLECTS,
  GATHERS,
  COMPOSES,
  CLONES,
  STARTS,
  GETS,
  SETS,
  PUTS,

  // What it does to arrays, to members by reflection, and to the JDK's state.
  COPIES_ARRAY,
  WRITES_ARRAYS,
  PADS_ARRAY,
  EMPTIES_INTO_ARRAY,
  LOOKS_INSIDE,
  READS_MEMBER,
  SETS_MEMBER,
  INVOKES_MEMBER,
  INSTANTIATES,
  REDIRECTS,
  LOCKS,
  UNBOXES,

  // These bear on the confidence of a finding.
  ASKS,
  ADVANCES,
  REMOVES,
  TESTS_FOR_MORE,
  INDEXES,
  SEARCHES,
  LOADS,
  REGISTERS,
  VERIFIES,
  FAILS
}
