package loopdesk.link;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;

/**
 * The requests of one piece of work, each sent in its turn. A {@link PlcException} is the CPU's own
 * refusal, and leaves the connection usable. What only reads is asked a second time if the CPU is
 * busy; a write never is.
 */
final class Wire {
  private static final Texts TEXT = Texts.of("link");
  private static final int MOST_PARTS = 2000;

  interface Request<T> {
    T send() throws IOException;
  }

  private final Session session;
  private final Turns.Claim claim;

  Wire(Session session, Turns.Claim claim) {
    this.session = session;
    this.claim = claim;
  }

  int pdu() {
    return session.pdu();
  }

  /** How long the last request took, without the wait for its turn. */
  long roundTripNanos() {
    return claim.took();
  }

  /** One request: a reading for each span. */
  List<Reading> read(List<Span> spans) throws IOException {
    Telegram answer = againIfBusy(() -> job(Items.read(spans)));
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

  /** The last check runs when the turn has come, and may throw. */
  void write(Address address, double value, Runnable lastCheck) throws IOException {
    Unpacker answer = new Unpacker(job(Items.write(address, value), lastCheck).data());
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
    return job(request, () -> {});
  }

  private Telegram job(Telegram request, Runnable lastCheck) throws IOException {
    Telegram answer = exchange(request, lastCheck);
    Unpacker.require(answer.kind() == Telegram.ACK_DATA && answer.function() == request.function());
    return answer;
  }

  /** The whole answer to a user-data request, however many parts it has. */
  byte[] ask(int group, int function, byte[] payload) throws IOException {
    try {
      return againIfBusy(() -> converse(group, function, payload));
    } finally {
      claim.endConversation();
    }
  }

  private byte[] converse(int group, int function, byte[] payload) throws IOException {
    Packer whole = new Packer();
    Telegram request = UserData.request(group, function, payload);
    for (int parts = 0; parts < MOST_PARTS; parts++) {
      UserData part = UserData.decode(exchange(request, () -> {}));
      Unpacker.require(part.group() == group && part.function() == function);
      check(part.error(), request);
      whole.bytes(part.payload());
      if (!part.more()) {
        return whole.toBytes();
      }
      request = part.next();
    }
    throw new ProtocolException("An answer without end");
  }

  static <T> T againIfBusy(Request<T> request) throws IOException {
    try {
      return request.send();
    } catch (PlcException e) {
      if (e.fault() != Fault.BUSY) {
        throw e;
      }
      return request.send();
    }
  }

  private Telegram exchange(Telegram request, Runnable lastCheck) throws IOException {
    if (!claim.take(request.kind() == Telegram.USER_DATA, session::isClosed)) {
      throw new SocketException("Closed");
    }
    try {
      lastCheck.run();
      Telegram answer = session.exchange(request);
      check(answer.error(), request);
      return answer;
    } finally {
      claim.give();
    }
  }

  private static void check(int error, Telegram request) {
    boolean access =
        request.kind() == Telegram.JOB
            && (request.function() == Telegram.READ || request.function() == Telegram.WRITE);
    if (error >> 8 == Telegram.CLASS_NO_RESOURCES) {
      throw new PlcException(Fault.BUSY, TEXT.get("busy", "%04X".formatted(error)));
    }
    if (error != 0) {
      throw switch (error) {
        case Telegram.ERROR_NOT_OFFERED ->
            new PlcException(Fault.PUT_GET_OFF, TEXT.get(access ? "putGetOff" : "notOffered"));
        case Telegram.ERROR_PROTECTED -> new PlcException(Fault.PROTECTED, TEXT.get("protected"));
        case Telegram.ERROR_WRONG_PASSWORD ->
            new PlcException(Fault.PROTECTED, TEXT.get("wrongPassword"));
        case Telegram.ERROR_NO_BLOCK, 0xD20E ->
            new PlcException(Fault.NO_SUCH_DB, TEXT.get("noBlock"));
        default -> new PlcException(Fault.REFUSED, TEXT.get("refused", "%04X".formatted(error)));
      };
    }
  }
}
