package loopdesk.core.plc;

import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;

/** The result of reading one span: its bytes, or why there are none. */
public sealed interface Reading {
  /** The bytes, or a {@link PlcException} with the reason. */
  byte[] orThrow();

  /** Bytes that the CPU sent in answer to this very request. */
  record Good(byte[] bytes) implements Reading {
    @Override
    public byte[] orThrow() {
      return bytes;
    }
  }

  /** No bytes, with a reason that is fit to show. */
  record Bad(Fault fault, String reason) implements Reading {
    public static Bad noSuchDb(Span span) {
      return new Bad(Fault.NO_SUCH_DB, Texts.of("plc").get("noSuchDb", span.db()));
    }

    public static Bad outOfRange(Span span) {
      String area =
          span.area() == Area.DB
              ? "DB" + span.db()
              : new Address(span.area(), 0, span.offset(), 0, S7Type.BYTE).toString();
      return new Bad(
          Fault.OUT_OF_RANGE,
          Texts.of("plc")
              .get(
                  span.area() == Area.DB ? "dbTooShort" : "outOfArea",
                  area,
                  span.offset(),
                  span.end() - 1));
    }

    @Override
    public byte[] orThrow() {
      throw new PlcException(fault, reason);
    }
  }
}
