package loopdesk.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Builds big-endian bytes. */
final class Packer {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream(64);

  Packer u8(int... values) {
    for (int value : values) {
      out.write(value);
    }
    return this;
  }

  Packer u16(int... values) {
    for (int value : values) {
      out.write(value >> 8);
      out.write(value);
    }
    return this;
  }

  Packer u32(int value) {
    return u16(value >>> 16, value);
  }

  Packer bytes(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  /** Text, cut or filled with zeros to a width. */
  Packer text(String text, int width) {
    return bytes(Arrays.copyOf(text.getBytes(ISO_8859_1), width));
  }

  int size() {
    return out.size();
  }

  byte[] toBytes() {
    return out.toByteArray();
  }
}
