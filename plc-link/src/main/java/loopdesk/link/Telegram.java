package loopdesk.link;

import java.net.ProtocolException;

/**
 * One S7 message.
 *
 * @param kind {@link #JOB}, {@link #ACK}, {@link #ACK_DATA} or {@link #USER_DATA}
 * @param reference chosen by the client, and repeated in the answer
 * @param error class and code; only answers to jobs carry it
 */
record Telegram(int kind, int reference, int error, byte[] parameters, byte[] data) {
  static final int JOB = 1;
  static final int ACK = 2;
  static final int ACK_DATA = 3;
  static final int USER_DATA = 7;

  static final int SETUP = 0xF0;
  static final int READ = 0x04;
  static final int WRITE = 0x05;
  static final int START_UPLOAD = 0x1D;
  static final int UPLOAD = 0x1E;
  static final int END_UPLOAD = 0x1F;

  /** The first byte of the errors by which a CPU says that it has no room for a request now. */
  static final int CLASS_NO_RESOURCES = 0x83;

  static final int ERROR_NOT_OFFERED = 0x8104;
  static final int ERROR_TOO_LARGE = 0x8500;
  static final int ERROR_NO_BLOCK = 0xD209;
  static final int ERROR_PROTECTED = 0xD241;
  static final int ERROR_WRONG_PASSWORD = 0xD602;

  static final byte[] NOTHING = {};
  private static final int PROTOCOL = 0x32;

  static Telegram job(byte[] parameters, byte[] data) {
    return new Telegram(JOB, 0, 0, parameters, data);
  }

  /** The parameters that ask for a PDU size, or grant it. */
  static byte[] setup(int pdu) {
    return new Packer().u8(SETUP, 0).u16(1, 1, pdu).toBytes();
  }

  Telegram withReference(int value) {
    return new Telegram(kind, value, error, parameters, data);
  }

  Telegram answer(byte[] answerParameters, byte[] answerData) {
    return new Telegram(ACK_DATA, reference, 0, answerParameters, answerData);
  }

  Telegram refusal(int code) {
    return new Telegram(ACK, reference, code, NOTHING, NOTHING);
  }

  int function() {
    return parameters.length == 0 ? -1 : parameters[0] & 0xFF;
  }

  byte[] encode() {
    Packer out = new Packer().u8(PROTOCOL, kind).u16(0, reference, parameters.length, data.length);
    if (kind == ACK || kind == ACK_DATA) {
      out.u16(error);
    }
    return out.bytes(parameters).bytes(data).toBytes();
  }

  static Telegram decode(byte[] pdu) throws ProtocolException {
    Unpacker in = new Unpacker(pdu);
    in.expect(PROTOCOL);
    int kind = in.u8();
    in.skip(2);
    int reference = in.u16();
    int parameterLength = in.u16();
    int dataLength = in.u16();
    int error = kind == ACK || kind == ACK_DATA ? in.u16() : 0;
    Telegram telegram =
        new Telegram(kind, reference, error, in.bytes(parameterLength), in.bytes(dataLength));
    in.end();
    return telegram;
  }
}
