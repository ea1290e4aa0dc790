package loopdesk.core.db;

/** A multi-instance inside another block's data. */
public record Part(String name, BlockType type, int offset) {
  /** A variable of the inner type, as the outer type names and addresses it. */
  public Variable member(Variable inner) {
    return inner.within(name, offset);
  }
}
