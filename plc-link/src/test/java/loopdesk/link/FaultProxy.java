package loopdesk.link;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import loopdesk.core.plc.Endpoint;
import org.jspecify.annotations.Nullable;

/** Stands between a client and a server on loopback, and spoils answers on demand. */
public final class FaultProxy implements AutoCloseable {
  /** What happens to one answer, which is a whole TPKT packet. */
  public interface Spoiler {
    void send(byte[] answer, Socket client) throws IOException, InterruptedException;
  }

  @SuppressWarnings("AddressSelection") // A literal has one address.
  static final InetAddress LOOPBACK = new InetSocketAddress("127.0.0.1", 0).getAddress();

  /** Answers in the CPU's place, or gives null to let the CPU. Throwing closes the connection. */
  interface StandIn {
    @Nullable Telegram answer(Telegram request) throws IOException;
  }

  static final Spoiler FAITHFUL = (answer, client) -> client.getOutputStream().write(answer);

  private final ServerSocket listener = new ServerSocket(0, 50, LOOPBACK);
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Queue<Telegram> requests = new ConcurrentLinkedQueue<>();
  private final AtomicReference<Spoiler> next = new AtomicReference<>(FAITHFUL);
  private final Queue<Refusal> refusals = new ConcurrentLinkedQueue<>();
  private volatile Consumer<Telegram> delay = request -> {};
  private final Queue<Spoiler> confirms = new ConcurrentLinkedQueue<>();
  private final Queue<String> calls = new ConcurrentLinkedQueue<>();
  private final List<StandIn> standIns = new CopyOnWriteArrayList<>();
  private volatile int function;
  private volatile Endpoint target;
  private volatile boolean cut;

  public FaultProxy(Endpoint target) throws IOException {
    this.target = target;
    spawn(this::accept);
  }

  public Endpoint endpoint() {
    return new Endpoint(
        "127.0.0.1", listener.getLocalPort(), target.rack(), target.slot(), target.resource());
  }

  /** Spoils the next answer to a job of this function. */
  void spoilNext(int job, Spoiler spoiler) {
    function = job;
    next.set(spoiler);
  }

  /** Spoils the answer to the next connect request. Calls add up. */
  void spoilConfirm(Spoiler spoiler) {
    confirms.add(spoiler);
  }

  void standIn(StandIn standIn) {
    standIns.add(standIn);
  }

  /** Each connect request, in hex. */
  List<String> calls() {
    return List.copyOf(calls);
  }

  private @Nullable Telegram ownAnswer(Telegram request) throws IOException {
    Refusal refusal = refusals.peek();
    if (refusal != null && request.function() == refusal.job) {
      refusals.remove();
      return request.refusal(refusal.code);
    }
    for (StandIn standIn : standIns) {
      Telegram answer = standIn.answer(request);
      if (answer != null) {
        return answer;
      }
    }
    return null;
  }

  /** Runs before each request is passed on. */
  void delayBy(Consumer<Telegram> wait) {
    delay = wait;
  }

  private record Refusal(int job, int code) {}

  /** Refuses the next job of this function in the CPU's place. Calls add up. */
  void refuseNext(int job, int code) {
    refusals.add(new Refusal(job, code));
  }

  /** As a CPU that has no room for the next reads. */
  public void beBusyFor(int reads) {
    for (int i = 0; i < reads; i++) {
      refuseNext(Telegram.READ, 0x8304);
    }
  }

  /** Pulls the cable, or plugs it in again. */
  public void setCut(boolean value) {
    cut = value;
    if (value) {
      sockets.forEach(MokaSocket::close);
    }
  }

  /** Puts another server at the same address. */
  public void switchTo(Endpoint other) {
    target = other;
    sockets.forEach(MokaSocket::close);
  }

  long count(int job) {
    return count(request -> request.kind() == Telegram.JOB && request.function() == job);
  }

  long count(Predicate<Telegram> which) {
    return requests.stream().filter(which).count();
  }

  /**
   * Each value that was written, as {@code DB.byte.bit} for a bit and {@code DB.byte+length}
   * otherwise.
   */
  public List<String> writes() throws ProtocolException {
    List<String> written = new ArrayList<>();
    for (Telegram request : requests) {
      if (request.kind() == Telegram.JOB && request.function() == Telegram.WRITE) {
        Items.decodeItems(request.parameters())
            .forEach(
                item ->
                    written.add(
                        item.span().db()
                            + "."
                            + item.span().offset()
                            + (item.bit() < 0 ? "+" + item.span().length() : "." + item.bit())));
      }
    }
    return written;
  }

  private void accept() throws IOException {
    while (!listener.isClosed()) {
      Socket client = listener.accept();
      sockets.add(client);
      spawn(() -> relay(client));
    }
  }

  private void relay(Socket client) throws IOException, InterruptedException {
    try (client;
        Socket server = new Socket(LOOPBACK, target.port())) {
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      while (!cut) {
        byte[] request = packet(client);
        Telegram telegram =
            request[5] == (byte) 0xF0
                ? Telegram.decode(Arrays.copyOfRange(request, 7, request.length))
                : null;
        if (telegram == null) {
          calls.add(HexFormat.of().formatHex(request));
          server.getOutputStream().write(request);
          byte[] confirm = packet(server);
          Objects.requireNonNullElse(confirms.poll(), FAITHFUL).send(confirm, client);
          continue;
        }
        requests.add(telegram);
        delay.accept(telegram);
        Telegram own = ownAnswer(telegram);
        if (own != null) {
          new IsoStream(client).send(own);
          continue;
        }
        server.getOutputStream().write(request);
        boolean due = telegram.kind() == Telegram.JOB && telegram.function() == function;
        (due ? next.getAndSet(FAITHFUL) : FAITHFUL).send(packet(server), client);
      }
    } finally {
      sockets.remove(client);
    }
  }

  static byte[] packet(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    int header = in.readInt();
    byte[] packet = ByteBuffer.allocate(header & 0xFFFF).putInt(header).array();
    in.readFully(packet, 4, packet.length - 4);
    return packet;
  }

  private interface Work {
    void run() throws IOException, InterruptedException;
  }

  private static void spawn(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException | InterruptedException gone) {
                // One side has closed, which ends the relay.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    MokaSocket.close(listener);
    setCut(true);
  }
}
