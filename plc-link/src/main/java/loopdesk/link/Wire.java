package loopdesk.link;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;

/**
 * One live connection to a CPU. After any {@link IOException} it must be closed, because a late
 * answer could be taken for the next one. A {@link PlcException} is the CPU's own refusal, and
 * leaves it usable. Not thread-safe, except for {@link #close}.
 */
final class Wire implements AutoCloseable {
  private static final Texts TEXT = Texts.of("link");
  private static final int MOKA_PDU = 480;
  private static final int LARGEST_PDU = 960;
  private static final int SMALLEST_PDU = 64;
  private static final int MOST_PARTS = 2000;

  private final Socket socket;
  private final IsoStream stream;
  private final Duration patience;
  private int pdu;
  private int reference;

  private Wire(MokaSocket.Opened opened, Duration patience) throws IOException {
    this.patience = patience;
    socket = opened.socket();
    pdu = opened.pdu();
    stream = new IsoStream(socket);
  }

  static Wire open(Endpoint endpoint, Duration patience) throws IOException {
    Wire wire = new Wire(MokaSocket.open(endpoint, patience), patience);
    // Moka7 never asks for more than 480 bytes. A CPU that minds being asked again gets a fresh
    // start.
    if (wire.pdu == MOKA_PDU && !wire.enlarge()) {
      wire.close();
      wire = new Wire(MokaSocket.open(endpoint, patience), patience);
    }
    if (wire.pdu < SMALLEST_PDU || wire.pdu > LARGEST_PDU) {
      wire.close();
      throw new ProtocolException("PDU size " + wire.pdu);
    }
    return wire;
  }

  private boolean enlarge() {
    try {
      pdu =
          new Unpacker(
                  job(Telegram.job(Telegram.setup(LARGEST_PDU), Telegram.NOTHING)).parameters())
              .skip(6)
              .u16();
      return true;
    } catch (IOException | PlcException minded) {
      return false;
    }
  }

  int pdu() {
    return pdu;
  }

  /** One request: a reading for each span. */
  List<Reading> read(List<Span> spans) throws IOException {
    Telegram answer = job(Items.read(spans));
    new Unpacker(answer.parameters()).expect(Telegram.READ, spans.size());
    List<Items.Value> values = Items.decodeValues(answer.data(), spans.size());
    List<Reading> readings = new ArrayList<>(spans.size());
    for (int i = 0; i < spans.size(); i++) {
      Items.Value value = values.get(i);
      if (value.code() == Items.OK) {
        Unpacker.require(value.bytes().length == spans.get(i).length());
        readings.add(new Reading.Good(value.bytes()));
      } else {
        readings.add(refused(value.code(), spans.get(i)));
      }
    }
    return readings;
  }

  void write(Address address, double value) throws IOException {
    Unpacker answer = new Unpacker(job(Items.write(address, value)).data());
    int code = answer.u8();
    answer.end();
    if (code != Items.OK) {
      Reading.Bad bad = refused(code, address.span());
      throw new PlcException(bad.fault(), bad.reason());
    }
  }

  private static Reading.Bad refused(int code, Span span) {
    return switch (code) {
      case Items.MISSING ->
          span.area() == Area.DB ? Reading.Bad.noSuchDb(span) : Reading.Bad.outOfRange(span);
      case Items.OUT_OF_RANGE -> Reading.Bad.outOfRange(span);
      case Items.DENIED -> new Reading.Bad(Fault.PROTECTED, TEXT.get("protected"));
      default -> new Reading.Bad(Fault.REFUSED, TEXT.get("refused", "%02X".formatted(code)));
    };
  }

  Telegram job(Telegram request) throws IOException {
    Telegram answer = exchange(request);
    Unpacker.require(answer.kind() == Telegram.ACK_DATA && answer.function() == request.function());
    return answer;
  }

  /** The whole answer to a user-data request, however many parts it has. */
  byte[] ask(int group, int function, byte[] payload) throws IOException {
    Packer whole = new Packer();
    Telegram request = UserData.request(group, function, payload);
    for (int parts = 0; parts < MOST_PARTS; parts++) {
      UserData part = UserData.decode(exchange(request));
      Unpacker.require(part.group() == group && part.function() == function);
      check(part.error());
      whole.bytes(part.payload());
      if (!part.more()) {
        return whole.toBytes();
      }
      request = part.next();
    }
    throw new ProtocolException("An answer without end");
  }

  private Telegram exchange(Telegram request) throws IOException {
    reference = reference % 0xFFFF + 1;
    stream.send(request.withReference(reference));
    Telegram answer = stream.receive(patience);
    Unpacker.require(answer.reference() == reference);
    check(answer.error());
    return answer;
  }

  private static void check(int error) {
    if (error != 0) {
      throw switch (error) {
        case Telegram.ERROR_NOT_OFFERED ->
            new PlcException(Fault.PUT_GET_OFF, TEXT.get("putGetOff"));
        case Telegram.ERROR_PROTECTED -> new PlcException(Fault.PROTECTED, TEXT.get("protected"));
        case Telegram.ERROR_WRONG_PASSWORD ->
            new PlcException(Fault.PROTECTED, TEXT.get("wrongPassword"));
        case Telegram.ERROR_NO_BLOCK, 0xD20E ->
            new PlcException(Fault.NO_SUCH_DB, TEXT.get("noBlock"));
        default -> new PlcException(Fault.REFUSED, TEXT.get("refused", "%04X".formatted(error)));
      };
    }
  }

  @Override
  public void close() {
    MokaSocket.close(socket);
  }
}
