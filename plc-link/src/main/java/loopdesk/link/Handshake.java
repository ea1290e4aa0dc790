package loopdesk.link;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import org.jspecify.annotations.Nullable;

/**
 * Opens a session. Real CPUs turn a caller away and take the next, so it tries again. The first try
 * is Moka7's. Later ones send the same request from here, since Moka7 takes only one form of the
 * answer and does not say why it failed.
 *
 * @param trace if there is one, every try is made from here, where its bytes can be seen
 */
record Handshake(
    Endpoint endpoint, Duration patience, LinkClock clock, @Nullable TelegramTrace trace) {
  static final int OWN_TSAP = 0x0100;

  private static final Texts TEXT = Texts.of("link");

  /** A CPU needs a moment to free a connection that has just been closed. */
  private static final Duration PAUSE = Duration.ofMillis(500);

  static int tsap(Endpoint endpoint) {
    return (endpoint.resource().ordinal() + 1) * 256 + endpoint.rack() * 32 + endpoint.slot();
  }

  /** Tries twice, and after a pause once more if it was turned away. */
  Session insist() {
    try {
      return open();
    } catch (PlcException e) {
      if (e.fault() == Fault.UNREACHABLE) {
        throw e;
      }
      clock.sleep(PAUSE.toNanos());
      return direct();
    }
  }

  /** Tries twice. */
  Session open() {
    long start = System.nanoTime();
    try {
      return trace == null ? throughMoka() : direct();
    } catch (IOException | PlcException e) {
      boolean unanswered = e instanceof ConnectException || e.getCause() instanceof IOException;
      if (unanswered && System.nanoTime() - start > patience.toNanos()) {
        throw e instanceof PlcException named ? named : unreachable(e);
      }
      return direct();
    }
  }

  private Session throughMoka() throws IOException {
    Socket socket = MokaSocket.open(endpoint, patience);
    try {
      return Session.negotiate(socket, new IsoStream(socket), patience);
    } catch (IOException e) {
      MokaSocket.close(socket);
      throw e;
    }
  }

  private Session direct() {
    Socket socket = new Socket();
    try {
      IsoStream stream = reach(socket);
      request(stream);
      return Session.negotiate(socket, stream, patience);
    } catch (IOException | PlcException e) {
      MokaSocket.close(socket);
      throw e instanceof PlcException named
          ? named
          : new PlcException(Fault.LINK_LOST, TEXT.get("noSession", endpoint), e);
    }
  }

  private IsoStream reach(Socket socket) {
    try {
      socket.connect(
          new InetSocketAddress(endpoint.host(), endpoint.port()), (int) patience.toMillis());
      return new IsoStream(socket, trace == null ? null : trace.connection());
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  private void request(IsoStream stream) {
    try {
      stream.sendPacket(
          new Packer()
              .u8(17, IsoStream.CONNECT_REQUEST)
              .u16(0, 1)
              .u8(0, 0xC0, 1, 10, 0xC1, 2)
              .u16(OWN_TSAP)
              .u8(0xC2, 2)
              .u16(tsap(endpoint))
              .toBytes());
      // Gateways and CPs confirm more slowly than they answer afterwards.
      Unpacker answer = new Unpacker(stream.receivePacket(patience.multipliedBy(2))).skip(1);
      int kind = answer.u8();
      if (kind == IsoStream.DISCONNECT) {
        int reason = answer.skip(4).u8();
        throw reason == IsoStream.CONGESTED || reason == IsoStream.BUSY
            ? new PlcException(Fault.NO_FREE_CONNECTION, TEXT.get("noFreeConnection", endpoint))
            : wrongSlot();
      }
      Unpacker.require((kind & 0xF0) == IsoStream.CONNECT_CONFIRM);
    } catch (ProtocolException | SocketTimeoutException e) {
      throw new PlcException(
          Fault.UNREACHABLE, TEXT.get("notS7", endpoint.host(), endpoint.port()), e);
    } catch (IOException dropped) {
      throw wrongSlot();
    }
  }

  private PlcException unreachable(Exception cause) {
    return new PlcException(
        Fault.UNREACHABLE, TEXT.get("unreachable", endpoint.host(), endpoint.port()), cause);
  }

  private PlcException wrongSlot() {
    return new PlcException(
        Fault.WRONG_RACK_OR_SLOT,
        TEXT.get("wrongSlot", endpoint.host(), endpoint.rack(), endpoint.slot()));
  }
}
