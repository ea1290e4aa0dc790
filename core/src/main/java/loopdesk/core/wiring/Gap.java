package loopdesk.core.wiring;

/** Why a block may do more than the trace shows: call a controller, or write to one. */
enum Gap {
  PROTECTED,
  /** One of Siemens's that is not called as a library block is, with arguments or an instance. */
  SIEMENS,
  MISSING,
  NOT_UNDERSTOOD,
  TOO_DEEP,
  /** It calls a block whose number it works out. */
  COMPUTED_CALL,
  /** It calls a controller's block with an instance that it works out. */
  UNKNOWN_INSTANCE
}
