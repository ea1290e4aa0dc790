package loopdesk.link;

import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import loopdesk.core.db.S7Type;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Span;
import org.jspecify.annotations.Nullable;

/** The item lists of read and write jobs. */
final class Items {
  static final int OK = 0xFF;
  static final int DENIED = 0x03;
  static final int OUT_OF_RANGE = 0x05;
  static final int BAD_TYPE = 0x06;
  static final int INCONSISTENT = 0x07;
  static final int MISSING = 0x0A;

  /** The most items that a CPU takes in one job. */
  static final int MOST = 20;

  private static final int BIT = 0x01;
  private static final int BYTE = 0x02;
  private static final int DATA_BIT = 0x03;
  private static final int DATA_BYTES = 0x04;
  private static final int DATA_INTEGER = 0x05;

  /** Bytes per element, by an item's transport size; 0 for those that we do not serve. */
  private static final int[] ELEMENT_BYTES = {0, 1, 1, 1, 2, 2, 4, 4, 4};

  private Items() {}

  /**
   * What is asked for.
   *
   * @param span null for an area or a type that we do not know
   * @param bit of the span's one byte, or -1 for whole bytes
   */
  record Item(@Nullable Span span, int bit) {}

  /** An item's return code, and its bytes if there are any. */
  record Value(int code, boolean isBit, byte[] bytes) {
    static Value refused(int code) {
      return new Value(code, false, Telegram.NOTHING);
    }
  }

  static Telegram read(List<Span> spans) {
    Packer out = new Packer().u8(Telegram.READ, spans.size());
    spans.forEach(span -> item(out, span, -1));
    return Telegram.job(out.toBytes(), Telegram.NOTHING);
  }

  static Telegram write(Address address, double value) {
    boolean bit = address.type() == S7Type.BOOL;
    byte[] bytes = new byte[address.type().size()];
    address.type().write(bytes, 0, 0, value);
    Packer out = new Packer().u8(Telegram.WRITE, 1);
    item(out, address.span(), bit ? address.bit() : -1);
    return Telegram.job(out.toBytes(), encodeValues(List.of(new Value(0, bit, bytes))));
  }

  /** Whether an item can say this address at all. */
  static boolean isAddressable(Span span) {
    return span.offset() >= 0
        && span.length() > 0
        && span.offset() <= 0x10000 - span.length()
        && span.db() >= 0
        && span.db() <= 0xFFFF;
  }

  private static void item(Packer out, Span span, int bit) {
    int address = span.offset() * 8 + Math.max(0, bit);
    out.u8(0x12, 0x0A, 0x10, bit < 0 ? BYTE : BIT).u16(span.length(), span.db());
    out.u8(code(span.area()), address >> 16).u16(address);
  }

  private static int code(Area area) {
    return switch (area) {
      case PERIPHERAL -> 0x80;
      case INPUT -> 0x81;
      case OUTPUT -> 0x82;
      case MEMORY -> 0x83;
      case DB -> 0x84;
    };
  }

  static List<Item> decodeItems(byte[] parameters) throws ProtocolException {
    Unpacker in = new Unpacker(parameters).skip(1);
    List<Item> items = new ArrayList<>();
    for (int left = in.u8(); left > 0; left--) {
      in.expect(0x12, 0x0A, 0x10);
      int size = in.u8();
      int count = in.u16();
      int db = in.u16();
      int areaCode = in.u8();
      int address = in.u8() << 16 | in.u16();
      int length =
          size >= ELEMENT_BYTES.length || (size == BIT && count != 1)
              ? 0
              : count * ELEMENT_BYTES[size];
      Span span =
          Stream.of(Area.values())
              .filter(area -> code(area) == areaCode && length > 0)
              .map(area -> new Span(area, area == Area.DB ? db : 0, address >> 3, length))
              .findFirst()
              .orElse(null);
      items.add(new Item(span, size == BIT ? address & 7 : -1));
    }
    in.end();
    return items;
  }

  static byte[] encodeValues(List<Value> values) {
    Packer out = new Packer();
    for (Value value : values) {
      if (out.size() % 2 != 0) {
        out.u8(0);
      }
      int length = value.bytes.length;
      out.u8(value.code, length == 0 ? 0 : value.isBit ? DATA_BIT : DATA_BYTES);
      out.u16(value.isBit ? length : length * 8).bytes(value.bytes);
    }
    return out.toBytes();
  }

  static List<Value> decodeValues(byte[] data, int count) throws ProtocolException {
    Unpacker in = new Unpacker(data);
    List<Value> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int code = in.u8();
      int size = in.u8();
      int stated = in.u16();
      // A refused item has no bytes, whatever length it states.
      int length =
          size == 0 ? 0 : size == DATA_BYTES || size == DATA_INTEGER ? (stated + 7) / 8 : stated;
      values.add(new Value(code, size == DATA_BIT, in.bytes(length)));
      if (length % 2 != 0 && (i < count - 1 || in.remaining() == 1)) {
        in.skip(1);
      }
    }
    in.end();
    return values;
  }
}
