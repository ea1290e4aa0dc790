package loopdesk.link;

import com.sourceforge.snap7.moka7.S7Client;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.Socket;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.plc.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * Connects through Moka7, and takes its socket for what Moka7 cannot send: bit writes, multi-item
 * reads, block lists and uploads. It stops short of Moka7's negotiation, which never asks for more
 * than 480 bytes and cannot be repeated. All reflective access to the library is here.
 */
final class MokaSocket {
  /** Moka7 does not notice a closed socket, and sits out all of this time. */
  private static final int LONGEST_WAIT_MILLIS = 1500;

  /** Moka7 fills in static telegram templates, so two clients must not connect at once. */
  private static final Object TEMPLATES = new Object();

  private MokaSocket() {}

  /**
   * A socket on which the ISO connection is up.
   *
   * @throws ConnectException if there was no TCP connection; Moka7 reports all else alike
   */
  static Socket open(Endpoint endpoint, Duration patience) throws IOException {
    S7Client client = new S7Client();
    client.RecvTimeout = (int) Math.min(patience.toMillis(), LONGEST_WAIT_MILLIS);
    client.SetConnectionParams(
        endpoint.host(), endpoint.port(), Handshake.OWN_TSAP, Handshake.tsap(endpoint));
    boolean reached = succeeds(client, "TCPConnect");
    Socket socket = socketOf(client);
    if (reached && socket != null) {
      synchronized (TEMPLATES) {
        if (succeeds(client, "ISOConnect")) {
          return socket;
        }
      }
    }
    close(socket);
    throw reached ? new ProtocolException("No connect confirm") : new ConnectException();
  }

  private static boolean succeeds(S7Client client, String step) {
    try {
      Method method = S7Client.class.getDeclaredMethod(step);
      method.setAccessible(true);
      return Integer.valueOf(0).equals(method.invoke(client));
    } catch (InvocationTargetException garbled) {
      return false;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Moka7 connects in other steps", e);
    }
  }

  private static @Nullable Socket socketOf(S7Client client) {
    try {
      Field field = S7Client.class.getDeclaredField("TCPSocket");
      field.setAccessible(true);
      return (Socket) field.get(client);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Moka7 keeps its socket elsewhere", e);
    }
  }

  static void close(@Nullable Closeable socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      Logger.getLogger(MokaSocket.class.getName()).log(Level.FINE, "Closing a socket failed", e);
    }
  }
}
