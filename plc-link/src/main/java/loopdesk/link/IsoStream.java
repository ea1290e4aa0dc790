package loopdesk.link;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** ISO transport over TCP (RFC 1006), for client and server. Not thread-safe. */
final class IsoStream {
  static final int CONNECT_REQUEST = 0xE0;
  static final int CONNECT_CONFIRM = 0xD0;
  static final int DISCONNECT = 0x80;

  /** The reasons in a disconnect request that mean: no free connection. */
  static final int CONGESTED = 0x81;

  static final int BUSY = 0x01;

  private static final int DATA = 0xF0;
  private static final int LAST = 0x80;
  private static final int LONGEST = 4096;

  private final Socket socket;
  private final InputStream in;
  private final OutputStream out;
  private final TelegramTrace.@Nullable Connection trace;

  IsoStream(Socket socket) throws IOException {
    this(socket, null);
  }

  IsoStream(Socket socket, TelegramTrace.@Nullable Connection trace) throws IOException {
    this.trace = trace;
    this.socket = socket;
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
    out = socket.getOutputStream();
  }

  void sendPacket(byte[] payload) throws IOException {
    if (trace != null) {
      trace.sent(framed(payload));
    }
    out.write(framed(payload));
  }

  void send(Telegram telegram) throws IOException {
    if (trace != null) {
      trace.sent(framed(UserData.withoutPassword(telegram)));
    }
    out.write(framed(telegram));
  }

  private static byte[] framed(Telegram telegram) {
    return framed(new Packer().u8(2, DATA, LAST).bytes(telegram.encode()).toBytes());
  }

  private static byte[] framed(byte[] payload) {
    return new Packer().u8(3, 0).u16(payload.length + 4).bytes(payload).toBytes();
  }

  /** Waits for the first byte of the next packet, without taking it. */
  void awaitInput(Duration patience) throws IOException {
    socket.setSoTimeout((int) patience.toMillis());
    in.mark(1);
    if (in.read() < 0) {
      throw new EOFException();
    }
    in.reset();
  }

  byte[] receivePacket(Duration patience) throws IOException {
    return packet(System.nanoTime() + patience.toNanos());
  }

  /** The time-out covers the whole telegram, so that a peer cannot keep it going byte by byte. */
  Telegram receive(Duration patience) throws IOException {
    long deadline = System.nanoTime() + patience.toNanos();
    Packer pdu = new Packer();
    while (true) {
      Unpacker packet = new Unpacker(packet(deadline));
      packet.expect(2, DATA);
      boolean last = (packet.u8() & LAST) != 0;
      pdu.bytes(packet.bytes(packet.remaining()));
      Unpacker.require(pdu.size() <= LONGEST);
      if (last && pdu.size() > 0) {
        return Telegram.decode(pdu.toBytes());
      }
    }
  }

  private byte[] packet(long deadline) throws IOException {
    if (trace == null) {
      return packet(deadline, null);
    }
    // What is cut short or makes no sense is traced too: it is what a report is about.
    Packer seen = new Packer();
    boolean closed = false;
    try {
      return packet(deadline, seen);
    } catch (EOFException | SocketException e) {
      closed = !socket.isClosed();
      throw e;
    } finally {
      if (seen.size() > 0) {
        trace.received(seen.toBytes());
      }
      if (closed) {
        trace.closedByCpu();
      }
    }
  }

  private byte[] packet(long deadline, @Nullable Packer seen) throws IOException {
    Unpacker header = new Unpacker(read(4, deadline, seen));
    header.expect(3, 0);
    int length = header.u16();
    Unpacker.require(length >= 7 && length <= LONGEST);
    return read(length - 4, deadline, seen);
  }

  private byte[] read(int count, long deadline, @Nullable Packer seen) throws IOException {
    byte[] bytes = new byte[count];
    for (int done = 0; done < count; ) {
      long left = (deadline - System.nanoTime()) / 1_000_000;
      // If it is this computer that was held up, the answer is waiting.
      if (left <= 0 && in.available() == 0) {
        throw new SocketTimeoutException();
      }
      socket.setSoTimeout((int) Math.max(1, left));
      int got = in.read(bytes, done, count - done);
      if (got < 0) {
        throw new EOFException();
      }
      if (seen != null) {
        seen.bytes(Arrays.copyOfRange(bytes, done, done + got));
      }
      done += got;
    }
    return bytes;
  }
}
