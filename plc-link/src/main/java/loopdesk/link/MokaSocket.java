package loopdesk.link;

import com.sourceforge.snap7.moka7.S7Client;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.PlcException;
import org.jspecify.annotations.Nullable;

/**
 * Connects through Moka7, and takes its socket for what Moka7 cannot send: bit writes, multi-item
 * reads, block lists and uploads. This is the one reflective access to the library.
 */
final class MokaSocket {
  private static final Texts TEXT = Texts.of("link");

  /** Moka7 fills in static telegram templates, so two clients must not connect at once. */
  private static final Object TEMPLATES = new Object();

  private MokaSocket() {}

  /** A socket on which the ISO connection is up and a PDU size has been agreed. */
  record Opened(Socket socket, int pdu) {}

  static Opened open(Endpoint endpoint, Duration patience) {
    S7Client client = new S7Client();
    client.RecvTimeout = (int) Math.min(patience.toMillis(), 1500);
    client.SetConnectionType((short) resource(endpoint));
    int result;
    synchronized (TEMPLATES) {
      try {
        result =
            client.ConnectTo(endpoint.host(), endpoint.rack(), endpoint.slot(), endpoint.port());
      } catch (RuntimeException garbled) {
        result = S7Client.errISOInvalidPDU;
      }
    }
    Socket socket = socketOf(client);
    if (result == 0 && socket != null) {
      return new Opened(socket, client.PDULength());
    }
    client.Disconnect();
    close(socket);
    throw result == S7Client.errTCPConnectionFailed
        ? new PlcException(
            Fault.UNREACHABLE, TEXT.get("unreachable", endpoint.host(), endpoint.port()))
        : diagnose(endpoint, patience);
  }

  private static int resource(Endpoint endpoint) {
    return endpoint.resource().ordinal() + 1;
  }

  /** Moka7 reports every refusal alike, so we ask once more and look at the answer ourselves. */
  private static PlcException diagnose(Endpoint endpoint, Duration patience) {
    PlcException wrongSlot =
        new PlcException(
            Fault.WRONG_RACK_OR_SLOT,
            TEXT.get("wrongSlot", endpoint.host(), endpoint.rack(), endpoint.slot()));
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(endpoint.host(), endpoint.port()), (int) patience.toMillis());
      IsoStream stream = new IsoStream(socket);
      stream.sendPacket(
          new Packer()
              .u8(17, IsoStream.CONNECT_REQUEST)
              .u16(0, 1)
              .u8(0, 0xC0, 1, 10, 0xC1, 2, 1, 0)
              .u8(0xC2, 2, resource(endpoint), endpoint.rack() * 32 + endpoint.slot())
              .toBytes());
      Unpacker answer = new Unpacker(stream.receivePacket(patience)).skip(1);
      if (answer.u8() != IsoStream.DISCONNECT) {
        return new PlcException(Fault.LINK_LOST, TEXT.get("noSession", endpoint));
      }
      int reason = answer.skip(4).u8();
      return reason == IsoStream.CONGESTED || reason == IsoStream.BUSY
          ? new PlcException(Fault.NO_FREE_CONNECTION, TEXT.get("noFreeConnection", endpoint))
          : wrongSlot;
    } catch (ProtocolException | SocketTimeoutException e) {
      return new PlcException(
          Fault.UNREACHABLE, TEXT.get("notS7", endpoint.host(), endpoint.port()), e);
    } catch (IOException dropped) {
      return wrongSlot;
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
