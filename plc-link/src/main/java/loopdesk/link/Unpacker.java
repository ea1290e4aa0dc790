package loopdesk.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.ProtocolException;
import java.util.Arrays;

/** Reads big-endian bytes from a peer. Anything short or unexpected is a protocol error. */
final class Unpacker {
  private final byte[] bytes;
  private int at;

  Unpacker(byte[] bytes) {
    this.bytes = bytes;
  }

  int u8() throws ProtocolException {
    return bytes[take(1)] & 0xFF;
  }

  int u16() throws ProtocolException {
    return u8() << 8 | u8();
  }

  int u32() throws ProtocolException {
    return u16() << 16 | u16();
  }

  byte[] bytes(int count) throws ProtocolException {
    int from = take(count);
    return Arrays.copyOfRange(bytes, from, from + count);
  }

  /** Text that is filled to a width with blanks or zeros. */
  String text(int width) throws ProtocolException {
    return new String(bytes(width), ISO_8859_1).replaceAll("\\p{Cntrl}", " ").strip();
  }

  Unpacker skip(int count) throws ProtocolException {
    take(count);
    return this;
  }

  void expect(int... values) throws ProtocolException {
    for (int value : values) {
      require(u8() == value);
    }
  }

  int remaining() {
    return bytes.length - at;
  }

  void end() throws ProtocolException {
    require(remaining() == 0);
  }

  static void require(boolean condition) throws ProtocolException {
    if (!condition) {
      throw new ProtocolException("Not a valid S7 telegram");
    }
  }

  private int take(int count) throws ProtocolException {
    require(count >= 0 && count <= remaining());
    at += count;
    return at - count;
  }
}
