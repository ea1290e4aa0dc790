package loopdesk.core.wiring;

import org.jspecify.annotations.Nullable;

/** An instruction, by its byte in the block, and the calls that led to it. */
record Site(BlockId block, int at, @Nullable Site caller) {
  BlockId ob() {
    return caller == null ? block : caller.ob();
  }

  int depth() {
    return caller == null ? 1 : caller.depth() + 1;
  }

  /** Such as {@code OB1@80 > FB20@4776}. */
  @Override
  public String toString() {
    return (caller == null ? "" : caller + " > ") + block + "@" + at;
  }
}
