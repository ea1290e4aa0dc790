package loopdesk.link;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.db.S7Type;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;
import loopdesk.core.simulation.SimulatedCpu;

/** One client's session with the server. Anything malformed ends it. */
final class ServedClient {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration LONGEST_SILENCE = Duration.ofHours(1);
  private static final int ERROR_NO_LIST = 0xD401;
  private static final int ERROR_NO_PASSWORD = 0xD605;

  private final IsoStream stream;
  private final SimulatedCpu cpu;
  private final S7Server.Options options;
  private final ServedBlocks blocks;
  private ByteBuffer unsent = ByteBuffer.allocate(0);
  private boolean authorised;
  private int pdu;

  ServedClient(IsoStream stream, SimulatedCpu cpu, S7Server.Options options) {
    this.stream = stream;
    this.cpu = cpu;
    this.options = options;
    blocks = new ServedBlocks(cpu);
    authorised = options.password().isEmpty();
    pdu = options.pdu();
  }

  void run(Semaphore places, Runnable admitted) throws IOException {
    Unpacker request = new Unpacker(stream.receivePacket(PATIENCE)).skip(1);
    request.expect(IsoStream.CONNECT_REQUEST);
    int caller = request.skip(2).u16();
    byte[] parameters = request.skip(1).bytes(request.remaining());
    if (!isForUs(parameters)) {
      return;
    }
    if (!places.tryAcquire()) {
      stream.sendPacket(
          new Packer()
              .u8(6, IsoStream.DISCONNECT)
              .u16(caller, 0)
              .u8(IsoStream.CONGESTED)
              .toBytes());
      return;
    }
    try {
      admitted.run();
      stream.sendPacket(
          new Packer()
              .u8(6 + parameters.length, IsoStream.CONNECT_CONFIRM)
              .u16(caller, 1)
              .u8(0)
              .bytes(parameters)
              .toBytes());
      while (true) {
        stream.send(answer(stream.receive(PATIENCE)));
        stream.awaitInput(LONGEST_SILENCE);
      }
    } finally {
      places.release();
    }
  }

  /** Like a real CPU, we drop a caller that names another rack or slot. */
  private boolean isForUs(byte[] parameters) throws ProtocolException {
    for (Unpacker in = new Unpacker(parameters); in.remaining() > 0; ) {
      int code = in.u8();
      byte[] value = in.bytes(in.u8());
      if (code == 0xC2) {
        return value.length == 2 && (value[1] & 0xFF) == options.rack() * 32 + options.slot();
      }
    }
    return false;
  }

  Telegram answer(Telegram request) throws ProtocolException {
    if (request.kind() == Telegram.USER_DATA) {
      return userData(request);
    }
    Unpacker.require(request.kind() == Telegram.JOB);
    if (request.encode().length > pdu) {
      return request.refusal(Telegram.ERROR_TOO_LARGE);
    }
    return switch (request.function()) {
      case Telegram.SETUP -> {
        pdu =
            Math.min(
                options.pdu(), Math.max(240, new Unpacker(request.parameters()).skip(6).u16()));
        yield request.answer(Telegram.setup(pdu), Telegram.NOTHING);
      }
      case Telegram.READ, Telegram.WRITE ->
          options.putGet() ? access(request) : request.refusal(Telegram.ERROR_NOT_OFFERED);
      case Telegram.START_UPLOAD, Telegram.UPLOAD, Telegram.END_UPLOAD ->
          options.uploads() && authorised
              ? blocks.upload(request, pdu)
              : request.refusal(Telegram.ERROR_PROTECTED);
      default -> request.refusal(Telegram.ERROR_NOT_OFFERED);
    };
  }

  private Telegram access(Telegram request) throws ProtocolException {
    List<Items.Item> items = Items.decodeItems(request.parameters());
    byte[] head = new Packer().u8(request.function(), items.size()).toBytes();
    if (items.size() > Items.MOST) {
      return request.refusal(Telegram.ERROR_TOO_LARGE);
    }
    if (request.function() == Telegram.READ) {
      Telegram answer = request.answer(head, Items.encodeValues(read(items)));
      return answer.encode().length > pdu ? request.refusal(Telegram.ERROR_TOO_LARGE) : answer;
    }
    if (!authorised) {
      return request.refusal(Telegram.ERROR_PROTECTED);
    }
    List<Items.Value> values = Items.decodeValues(request.data(), items.size());
    Packer codes = new Packer();
    IntStream.range(0, items.size())
        .forEach(i -> codes.u8(write(items.get(i), values.get(i).bytes())));
    return request.answer(head, codes.toBytes());
  }

  /** All items are read between the same two block calls. */
  private List<Items.Value> read(List<Items.Item> items) {
    cpu.awaitPace();
    Iterator<Reading> readings =
        cpu.read(items.stream().flatMap(item -> Stream.ofNullable(item.span())).toList())
            .iterator();
    List<Items.Value> values = new ArrayList<>();
    for (Items.Item item : items) {
      Reading reading = item.span() == null ? null : readings.next();
      if (reading instanceof Reading.Good good) {
        boolean bit = item.bit() >= 0;
        values.add(
            new Items.Value(
                Items.OK,
                bit,
                bit ? new byte[] {(byte) (good.bytes()[0] >> item.bit() & 1)} : good.bytes()));
      } else {
        values.add(
            Items.Value.refused(
                reading instanceof Reading.Bad bad ? code(bad.fault()) : Items.BAD_TYPE));
      }
    }
    return values;
  }

  private int write(Items.Item item, byte[] value) {
    Span span = item.span();
    if (span == null || value.length != span.length()) {
      return span == null ? Items.BAD_TYPE : Items.INCONSISTENT;
    }
    if (span.area() == Area.PERIPHERAL) {
      return Items.DENIED;
    }
    try {
      cpu.edit(
          span,
          bytes -> {
            if (item.bit() < 0) {
              System.arraycopy(value, 0, bytes, 0, value.length);
            } else {
              S7Type.BOOL.write(bytes, 0, item.bit(), value[0] & 1);
            }
          });
      return Items.OK;
    } catch (PlcException e) {
      return code(e.fault());
    }
  }

  private static int code(Fault fault) {
    return fault == Fault.NO_SUCH_DB
        ? Items.MISSING
        : fault == Fault.OUT_OF_RANGE ? Items.OUT_OF_RANGE : Items.DENIED;
  }

  private Telegram userData(Telegram telegram) throws ProtocolException {
    UserData request = UserData.decode(telegram);
    boolean continued = unsent.hasRemaining() && request.sequence() != 0;
    int error = 0;
    if (!continued) {
      Optional<byte[]> whole = Optional.empty();
      error = Telegram.ERROR_NOT_OFFERED;
      if (request.group() == UserData.BLOCKS) {
        whole = blocks.answer(request);
        error = Telegram.ERROR_NO_BLOCK;
      } else if (request.group() == UserData.CPU && request.function() == UserData.STATUS_LIST) {
        whole = StatusLists.answer(request.payload(), cpu, pdu, options);
        error = ERROR_NO_LIST;
      } else if (request.group() == UserData.SECURITY) {
        error = logIn(request);
      }
      error = whole.isPresent() ? 0 : error;
      unsent = ByteBuffer.wrap(whole.orElse(Telegram.NOTHING));
    }
    byte[] part = new byte[Math.min(unsent.remaining(), (pdu - UserData.OVERHEAD) / 4 * 4)];
    unsent.get(part);
    boolean more = unsent.hasRemaining();
    return new UserData(request.group(), request.function(), 1, more, error, part)
        .answering(telegram, more || continued ? 1 : 0);
  }

  private int logIn(UserData request) {
    if (options.password().isEmpty()) {
      return ERROR_NO_PASSWORD;
    }
    boolean entering = request.function() == UserData.ENTER_PASSWORD;
    authorised =
        entering && Arrays.equals(request.payload(), UserData.scramble(options.password()));
    return authorised || !entering ? 0 : Telegram.ERROR_WRONG_PASSWORD;
  }
}
