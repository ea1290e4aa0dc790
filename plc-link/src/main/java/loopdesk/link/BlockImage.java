package loopdesk.link;

import java.net.ProtocolException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/**
 * A DB as an upload gives it: header, data, compiled interface, trailer. Block info is the same
 * header and trailer with nothing in between.
 *
 * @param changed when the block was last changed: ms of the day, then days since 1984, in 48 bits
 * @param stamp the same for its interface
 * @param length of the data, which are empty in block info
 * @param checksum of the block as it was loaded; values written since do not count
 */
record BlockImage(
    int number,
    long changed,
    long stamp,
    int length,
    String name,
    int checksum,
    byte[] data,
    byte[] compiledInterface) {
  private static final int HEADER = 36;
  private static final int TRAILER = 36;
  private static final int INFO_PREFIX = 6;
  private static final Instant EPOCH = Instant.parse("1984-01-01T00:00:00Z");

  static BlockImage fromInfo(byte[] info) throws ProtocolException {
    return decode(new Unpacker(info).skip(INFO_PREFIX), false);
  }

  static BlockImage fromUpload(byte[] image) throws ProtocolException {
    return decode(new Unpacker(image), true);
  }

  private static BlockImage decode(Unpacker in, boolean whole) throws ProtocolException {
    int number = in.skip(6).u16();
    long changed = Integer.toUnsignedLong(in.skip(8).u32()) << 16 | in.u16();
    long stamp = Integer.toUnsignedLong(in.u32()) << 16 | in.u16();
    int interfaceLength = in.u16();
    int length = in.skip(4).u16();
    byte[] data = in.bytes(whole ? length : 0);
    byte[] compiled = in.bytes(whole ? interfaceLength : 0);
    String name = in.skip(in.remaining() - TRAILER).skip(16).text(8);
    return new BlockImage(number, changed, stamp, length, name, in.skip(2).u16(), data, compiled);
  }

  /** A time as a block states it. */
  static long timeStamp(Instant time) {
    Duration since = Duration.between(EPOCH, time);
    return since.minusDays(since.toDays()).toMillis() << 16 | (since.toDays() & 0xFFFF);
  }

  /** All that tells one download of a DB from another. */
  String version() {
    return String.format(Locale.ROOT, "%d-%012X-%012X-%04X", length, changed, stamp, checksum);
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
    out.u32((int) (changed >> 16)).u16((int) changed).u32((int) (stamp >> 16)).u16((int) stamp);
    return out.u16(compiledInterface.length, 0, 0, length);
  }

  private byte[] trailer(Packer out) {
    return out.text("Loopdesk", 8)
        .text("", 8)
        .text(name, 8)
        .u8(0x10, 0)
        .u16(checksum)
        .text("", 8)
        .toBytes();
  }
}
