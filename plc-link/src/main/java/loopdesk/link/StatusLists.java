package loopdesk.link;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;

/**
 * The system status lists (SZL) that name a CPU and tell its mode, as client and server need them.
 */
final class StatusLists {
  private static final int MODULE = 0x0011;
  private static final int COMPONENTS = 0x001C;
  private static final int COMMUNICATION = 0x0131;
  private static final int PROTECTION = 0x0232;
  private static final int PROTECTION_INDEX = 4;
  private static final int MODE = 0x0424;
  private static final int RUN = 8;
  private static final int STOP = 4;

  private StatusLists() {}

  static CpuIdentity identity(Wire wire) throws IOException {
    Map<Integer, byte[]> module = records(wire, MODULE);
    Map<Integer, byte[]> names = records(wire, COMPONENTS);
    byte[] firmware = module.getOrDefault(7, Telegram.NOTHING);
    return new CpuIdentity(
        text(names, 7, 32),
        text(module, 1, 20),
        firmware.length < 26 || firmware[22] != 'V'
            ? ""
            : "V" + firmware[23] + "." + firmware[24] + "." + firmware[25],
        text(names, 1, 24),
        text(names, 5, 24));
  }

  /** Asks only for the names: the module cannot change while the connection lasts. */
  static CpuIdentity station(Wire wire, CpuIdentity known) throws IOException {
    Map<Integer, byte[]> names = records(wire, COMPONENTS);
    return new CpuIdentity(
        known.moduleType(),
        known.orderCode(),
        known.firmware(),
        text(names, 1, 24),
        text(names, 5, 24));
  }

  static CpuMode mode(Wire wire) throws IOException {
    return records(wire, MODE).values().stream()
        .filter(record -> record.length > 1)
        .map(record -> record[1] & 0x0F)
        .map(
            state ->
                state == RUN || state == 9
                    ? CpuMode.RUN
                    : state >= 1 && state <= STOP ? CpuMode.STOP : CpuMode.UNKNOWN)
        .findFirst()
        .orElse(CpuMode.UNKNOWN);
  }

  /** The protection level in force, from 1 to 3; empty if the CPU does not tell. */
  static OptionalInt protection(Wire wire) throws IOException {
    return records(wire, PROTECTION, PROTECTION_INDEX).values().stream()
        .filter(record -> record.length >= 6)
        .mapToInt(record -> record[5])
        .filter(level -> level >= 1 && level <= 3)
        .findFirst();
  }

  private static String text(Map<Integer, byte[]> records, int index, int width)
      throws ProtocolException {
    byte[] record = records.getOrDefault(index, Telegram.NOTHING);
    return new Unpacker(record).text(Math.min(width, record.length));
  }

  private static Map<Integer, byte[]> records(Wire wire, int list) throws IOException {
    return records(wire, list, 0);
  }

  /** The records of a list by their first word; none if the CPU does not have that list. */
  private static Map<Integer, byte[]> records(Wire wire, int list, int index) throws IOException {
    Map<Integer, byte[]> records = new HashMap<>();
    byte[] answer;
    try {
      answer =
          wire.ask(UserData.CPU, UserData.STATUS_LIST, new Packer().u16(list, index).toBytes());
    } catch (PlcException e) {
      if (e.fault() == Fault.BUSY) {
        throw e;
      }
      return records;
    }
    if (answer.length >= 8) {
      Unpacker in = new Unpacker(answer).skip(4);
      int length = in.u16();
      for (in.skip(2); length >= 2 && in.remaining() >= length; ) {
        records.put(in.u16(), in.bytes(length - 2));
      }
    }
    return records;
  }

  /** A server's answer to a request for a list; empty if it has no such list. */
  static Optional<byte[]> answer(byte[] request, Plc cpu, int pdu, S7Server.Options options)
      throws ProtocolException {
    Unpacker in = new Unpacker(request);
    int list = in.u16();
    Packer out = new Packer().u16(list, in.u16());
    CpuIdentity identity = cpu.identity();
    switch (list) {
      case MODULE -> {
        out.u16(28, 3);
        IntStream.of(1, 6, 7)
            .forEach(
                index -> out.u16(index).text(identity.orderCode(), 20).u16(0xC0).u8('V', 1, 0, 0));
      }
      case COMPONENTS -> {
        // Other clients find these by position, so the records in between must be there too.
        List<String> names =
            List.of(
                identity.stationName(),
                identity.moduleType(),
                "",
                "",
                identity.serialNumber(),
                identity.moduleType());
        out.u16(34, names.size());
        IntStream.range(0, names.size())
            .forEach(
                i ->
                    out.u16(i < 5 ? i + 1 : 7)
                        .text(names.get(i), i == 5 ? 32 : 24)
                        .text("", i == 5 ? 0 : 8));
      }
      case COMMUNICATION -> out.u16(40, 1, 1, pdu, options.mostClients()).text("", 34);
      case PROTECTION -> {
        int level = options.password().isEmpty() ? 1 : 3;
        out.u16(40, 1, PROTECTION_INDEX, 1, level == 1 ? 0 : level, level, 2).text("", 30);
      }
      case MODE ->
          out.u16(20, 1, 0x5144).u8(0xFF, cpu.mode() == CpuMode.STOP ? STOP : RUN).text("", 16);
      default -> {
        return Optional.empty();
      }
    }
    return Optional.of(out.toBytes());
  }
}
