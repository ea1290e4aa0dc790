package loopdesk.core.plc;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;

/**
 * Where an instance lives in a CPU: its DB, and its byte offset there if it is a multi-instance.
 */
public record Location(int db, int offset) {
  public Location {
    if (db < 1 || db > 65535) {
      throw new InputException(Texts.of("plc").get("location.db", db));
    }
    if (offset < 0 || offset > 65534 || offset % 2 != 0) {
      throw new InputException(Texts.of("plc").get("location.offset", offset));
    }
  }

  public Span span(BlockType type) {
    return Span.inDb(db, offset, type.size());
  }

  public Address address(Variable variable) {
    return new Address(Area.DB, db, offset + variable.offset(), variable.bit(), variable.type());
  }

  /** Such as {@code DB41}, or {@code DB50+46} for a multi-instance. */
  @Override
  public String toString() {
    return "DB" + db + (offset == 0 ? "" : "+" + offset);
  }
}
