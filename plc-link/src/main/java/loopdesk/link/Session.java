package loopdesk.link;

import java.io.Closeable;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.time.Duration;
import loopdesk.core.plc.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * One live connection to a CPU. It closes itself at any {@link IOException}, because a late answer
 * could be taken for the next one. Only one thread at a time may {@link #exchange}.
 */
final class Session implements Closeable {
  private static final int MOKA_PDU = 480;
  private static final int LARGEST_PDU = 960;
  private static final int SMALLEST_PDU = 64;

  private final Socket socket;
  private final IsoStream stream;
  private final Duration patience;
  private volatile @Nullable IOException failure;
  private int pdu;
  private int reference;

  private Session(MokaSocket.Opened opened, Duration patience) throws IOException {
    this.patience = patience;
    socket = opened.socket();
    pdu = opened.pdu();
    stream = new IsoStream(socket);
  }

  static Session open(Endpoint endpoint, Duration patience) throws IOException {
    Session session = new Session(MokaSocket.open(endpoint, patience), patience);
    // Moka7 never asks for more than 480 bytes. A CPU that minds being asked again gets a fresh
    // start.
    if (session.pdu == MOKA_PDU && !session.enlarge()) {
      session.close();
      session = new Session(MokaSocket.open(endpoint, patience), patience);
    }
    if (session.pdu < SMALLEST_PDU || session.pdu > LARGEST_PDU) {
      session.close();
      throw new ProtocolException("PDU size " + session.pdu);
    }
    return session;
  }

  private boolean enlarge() {
    try {
      Telegram answer = exchange(Telegram.job(Telegram.setup(LARGEST_PDU), Telegram.NOTHING));
      Unpacker.require(
          answer.error() == 0
              && answer.kind() == Telegram.ACK_DATA
              && answer.function() == Telegram.SETUP);
      pdu = new Unpacker(answer.parameters()).skip(6).u16();
      return true;
    } catch (IOException minded) {
      return false;
    }
  }

  int pdu() {
    return pdu;
  }

  /** The answer to a request, which may be a refusal. */
  Telegram exchange(Telegram request) throws IOException {
    try {
      reference = reference % 0xFFFF + 1;
      stream.send(request.withReference(reference));
      Telegram answer = stream.receive(patience);
      Unpacker.require(answer.reference() == reference);
      return answer;
    } catch (IOException e) {
      throw fail(e);
    }
  }

  /** Closes the connection, and gives the first failure: later ones are only its echo. */
  synchronized IOException fail(IOException cause) {
    IOException earlier = failure;
    IOException first = earlier == null ? cause : earlier;
    failure = first;
    close();
    return first;
  }

  boolean isClosed() {
    return socket.isClosed();
  }

  @Override
  public void close() {
    MokaSocket.close(socket);
  }
}
