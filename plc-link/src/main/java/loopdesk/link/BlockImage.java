package loopdesk.link;

import java.net.ProtocolException;

/**
 * A DB as an upload gives it: header, data, compiled interface, trailer. Block info is the same
 * header and trailer with nothing in between.
 *
 * @param stamp of the interface: ms of the day, then days since 1984, in 48 bits
 * @param length of the data, which are empty in block info
 */
record BlockImage(
    int number, long stamp, int length, String name, byte[] data, byte[] compiledInterface) {
  private static final int HEADER = 36;
  private static final int TRAILER = 36;
  private static final int INFO_PREFIX = 6;

  static BlockImage fromInfo(byte[] info) throws ProtocolException {
    return decode(new Unpacker(info).skip(INFO_PREFIX), false);
  }

  static BlockImage fromUpload(byte[] image) throws ProtocolException {
    return decode(new Unpacker(image), true);
  }

  private static BlockImage decode(Unpacker in, boolean whole) throws ProtocolException {
    int number = in.skip(6).u16();
    long stamp = Integer.toUnsignedLong(in.skip(14).u32()) << 16 | in.u16();
    int interfaceLength = in.u16();
    int length = in.skip(4).u16();
    byte[] data = in.bytes(whole ? length : 0);
    byte[] compiled = in.bytes(whole ? interfaceLength : 0);
    String name = in.skip(in.remaining() - TRAILER).skip(16).text(8);
    return new BlockImage(number, stamp, length, name, data, compiled);
  }

  byte[] toInfo() {
    return trailer(header(new Packer().u16(0x0100, 0x004A, 0x2200)));
  }

  byte[] toUpload() {
    return trailer(header(new Packer()).bytes(data).bytes(compiledInterface));
  }

  private Packer header(Packer out) {
    out.u8(0x70, 0x70, 1, 1, 5, 0x0A)
        .u16(number)
        .u32(HEADER + length + compiledInterface.length + TRAILER)
        .u32(0);
    out.u32((int) (stamp >> 16)).u16((int) stamp).u32((int) (stamp >> 16)).u16((int) stamp);
    return out.u16(compiledInterface.length, 0, 0, length);
  }

  private byte[] trailer(Packer out) {
    return out.text("Loopdesk", 8).text("", 8).text(name, 8).u8(0x10).text("", 11).toBytes();
  }
}
