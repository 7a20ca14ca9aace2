package dev.validpath.internal.shape;

/** A change of the heap. It is about the nodes that {@link HeapVocabulary}'s markers single out. */
enum Change {
  /** The subject is a new node. */
  ALLOCATE,
  /** A null field of the subject now leads to the object. */
  LINK,
  /** A field of the subject that led to the object is now null. */
  UNLINK,
  /** The subject's back link now leads to the object, or is null if there is none. */
  LINK_BACK,

  /** The subject gets the object's key, or an unknown one if there is no object. */
  REKEY,
  /** The old nodes are about to be removed. No other node leads to them. */
  DROP,
  /** The returned nodes are about to replace the old ones, which a callee was given. */
  RETURN
}
