package loopdesk.link;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Telegrams as a pcap file. The TCP and IP headers are made up: they bear addresses that are set
 * aside for documentation, and port 102, where Wireshark looks for S7 unasked. Thread-safe.
 */
final class TelegramTrace {
  private static final int RAW_IP = 101;
  private static final int[] ADDRESSES = {0xC0000201, 0xC0000202};
  private static final int FIRST_PORT = 49152;
  private static final int HEADERS = 40;
  private static final int SYN = 0x02;
  private static final int PUSH = 0x08;
  private static final int ACK = 0x10;
  private static final int FIN = 0x01;
  private static final int PC = 0;
  private static final int CPU = 1;

  private final Packer file =
      new Packer().u32(0xA1B2C3D4).u16(2, 4).u32(0).u32(0).u32(0xFFFF).u32(RAW_IP);
  private final LinkClock clock;
  private final Instant start = Instant.now();
  private final long startNanos;
  private int connections;

  TelegramTrace(LinkClock clock) {
    this.clock = clock;
    startNanos = clock.nanos();
  }

  /** Begins a TCP connection. */
  synchronized Connection connection() {
    Connection connection = new Connection(FIRST_PORT + connections++);
    connection.add(PC, SYN, Telegram.NOTHING);
    connection.add(CPU, SYN | ACK, Telegram.NOTHING);
    connection.add(PC, ACK, Telegram.NOTHING);
    return connection;
  }

  synchronized byte[] toPcap() {
    return file.toBytes();
  }

  /** Both directions of one connection. */
  final class Connection {
    private final int[] ports;
    private final int[] sequence = new int[2];

    private Connection(int port) {
      ports = new int[] {port, 102};
    }

    void sent(byte[] bytes) {
      add(PC, PUSH | ACK, bytes);
    }

    void received(byte[] bytes) {
      add(CPU, PUSH | ACK, bytes);
    }

    void closedByCpu() {
      add(CPU, FIN | ACK, Telegram.NOTHING);
    }

    private void add(int from, int flags, byte[] bytes) {
      synchronized (TelegramTrace.this) {
        int to = 1 - from;
        int length = HEADERS + bytes.length;
        Instant now = start.plus(clock.nanos() - startNanos, ChronoUnit.NANOS);
        file.u32((int) now.getEpochSecond()).u32(now.getNano() / 1000).u32(length).u32(length);
        file.u8(0x45, 0).u16(length, 0, 0x4000).u8(64, 6).u16(0);
        file.u32(ADDRESSES[from]).u32(ADDRESSES[to]);
        file.u16(ports[from], ports[to]).u32(sequence[from]).u32(sequence[to]);
        file.u8(0x50, flags).u16(0xFFFF, 0, 0).bytes(bytes);
        sequence[from] += (flags & (SYN | FIN)) == 0 ? bytes.length : 1;
      }
    }
  }
}
