package loopdesk.link;

import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One live connection to a CPU. It closes itself at any {@link IOException}, because a late answer
 * could be taken for the next one. Only one thread at a time may {@link #exchange}.
 */
final class Session implements Closeable {
  private static final int LARGEST_PDU = 960;
  private static final int SMALLEST_PDU = 64;

  private final Socket socket;
  private final IsoStream stream;
  private final Duration patience;
  private volatile @Nullable IOException failure;
  private int pdu;
  private int reference;

  private Session(Socket socket, IsoStream stream, Duration patience) {
    this.socket = socket;
    this.stream = stream;
    this.patience = patience;
  }

  /** Agrees on a PDU size, which is done once on a connection. */
  static Session negotiate(Socket socket, IsoStream stream, Duration patience) throws IOException {
    Session session = new Session(socket, stream, patience);
    Telegram answer = session.exchange(Telegram.job(Telegram.setup(LARGEST_PDU), Telegram.NOTHING));
    Unpacker.require(
        answer.error() == 0
            && answer.kind() == Telegram.ACK_DATA
            && answer.function() == Telegram.SETUP);
    session.pdu = Math.min(LARGEST_PDU, new Unpacker(answer.parameters()).skip(6).u16());
    Unpacker.require(session.pdu >= SMALLEST_PDU);
    return session;
  }

  int pdu() {
    return pdu;
  }

  /** The answer to a request, which may be a refusal. */
  Telegram exchange(Telegram request) throws IOException {
    try {
      reference = reference % 0xFFFF + 1;
      stream.send(request.withReference(reference));
      long deadline = System.nanoTime() + patience.toNanos();
      Telegram answer = stream.receive(patience);
      while (UserData.isUnasked(answer)) {
        answer = stream.receive(Duration.ofNanos(deadline - System.nanoTime()));
      }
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
