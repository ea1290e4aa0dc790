package loopdesk.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.ProtocolException;
import java.util.Arrays;

/**
 * A user-data message: block lists, block info, status lists and the password.
 *
 * @param sequence ties the parts of a long answer together
 * @param more whether further parts follow
 */
record UserData(int group, int function, int sequence, boolean more, int error, byte[] payload) {
  static final int BLOCKS = 3;
  static final int COUNT_BLOCKS = 1;
  static final int LIST_BLOCKS = 2;
  static final int BLOCK_INFO = 3;
  static final int CPU = 4;
  static final int STATUS_LIST = 1;
  static final int SECURITY = 5;
  static final int ENTER_PASSWORD = 1;

  /** "0A": the block type DB, as these messages spell it. */
  static final int DB = 0x3041;

  /** Header, parameters and data header of an answer. */
  static final int OVERHEAD = 26;

  static Telegram request(int group, int function, byte[] payload) {
    byte[] parameters = new Packer().u8(0, 1, 0x12, 4, 0x11, 0x40 | group, function, 0).toBytes();
    return new Telegram(Telegram.USER_DATA, 0, 0, parameters, data(payload));
  }

  /** Asks for the part after this one. */
  Telegram next() {
    byte[] parameters =
        new Packer().u8(0, 1, 0x12, 8, 0x12, 0x40 | group, function, sequence).u32(0).toBytes();
    return new Telegram(Telegram.USER_DATA, 0, 0, parameters, data(Telegram.NOTHING));
  }

  /**
   * This message as the answer to a request; {@code unit} is 0 unless it is one of several parts.
   */
  Telegram answering(Telegram request, int unit) {
    Packer parameters =
        new Packer()
            .u8(0, 1, 0x12, 8, 0x12, 0x80 | group, function, sequence, unit, more ? 1 : 0)
            .u16(error);
    return new Telegram(
        Telegram.USER_DATA, request.reference(), 0, parameters.toBytes(), data(payload));
  }

  private static byte[] data(byte[] payload) {
    return new Packer()
        .u16(payload.length == 0 ? 0x0A00 : 0xFF09, payload.length)
        .bytes(payload)
        .toBytes();
  }

  static UserData decode(Telegram telegram) throws ProtocolException {
    Unpacker.require(telegram.kind() == Telegram.USER_DATA);
    Unpacker head = new Unpacker(telegram.parameters());
    head.expect(0, 1, 0x12);
    int group = head.skip(2).u8() & 0x0F;
    int function = head.u8();
    int sequence = head.u8();
    boolean isLong = head.remaining() > 0;
    boolean more = isLong && head.skip(1).u8() != 0;
    int error = isLong ? head.u16() : 0;
    Unpacker body = new Unpacker(telegram.data());
    byte[] payload =
        body.remaining() < 4 || body.u8() != Items.OK
            ? Telegram.NOTHING
            : body.bytes(body.skip(1).u16());
    return new UserData(group, function, sequence, more, error, payload);
  }

  /**
   * Whether a CPU has sent this of its own accord, as it does with a change of mode or an alarm.
   */
  static boolean isUnasked(Telegram telegram) {
    byte[] head = telegram.parameters();
    return telegram.kind() == Telegram.USER_DATA
        && head.length > 5
        && (head[2] != 0x12 || (head[5] & 0xF0) == 0);
  }

  /** The same telegram, with zeros in place of any password. */
  static Telegram withoutPassword(Telegram telegram) {
    byte[] head = telegram.parameters();
    if (telegram.kind() != Telegram.USER_DATA || head.length < 6 || (head[5] & 0x0F) != SECURITY) {
      return telegram;
    }
    byte[] data = telegram.data().clone();
    Arrays.fill(data, Math.min(4, data.length), data.length, (byte) 0);
    return new Telegram(telegram.kind(), telegram.reference(), telegram.error(), head, data);
  }

  /** The eight bytes that stand for a password on the wire. They hide nothing from a listener. */
  static byte[] scramble(String password) {
    byte[] bytes = Arrays.copyOf((password + " ".repeat(8)).getBytes(ISO_8859_1), 8);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (bytes[i] ^ 0x55 ^ (i < 2 ? 0 : bytes[i - 2]));
    }
    return bytes;
  }
}
