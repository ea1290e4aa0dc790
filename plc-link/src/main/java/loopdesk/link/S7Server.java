package loopdesk.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.simulation.SimulatedCpu;

/** A simulator as an S7 CPU on 127.0.0.1. Each client has a thread, and cannot harm the others. */
public final class S7Server implements AutoCloseable {
  /**
   * How the CPU behaves.
   *
   * @param password if not empty, needed for writing and uploading
   * @param putGet false refuses reads and writes, as an S7-1200 may
   */
  public record Options(
      int rack,
      int slot,
      int pdu,
      int mostClients,
      String password,
      boolean putGet,
      boolean uploads) {
    public static final Options USUAL =
        new Options(Endpoint.DEFAULT_RACK, Endpoint.DEFAULT_SLOT, 480, 8, "", true, true);
  }

  /** Sockets that have not finished connecting are limited too, and the oldest gives way. */
  private static final int MOST_WAITING = 32;

  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Queue<Socket> waiting = new ConcurrentLinkedQueue<>();
  private final Semaphore places;
  private final SimulatedCpu cpu;
  private final Options options;

  private S7Server(ServerSocket listener, SimulatedCpu cpu, Options options) {
    this.listener = listener;
    this.cpu = cpu;
    this.options = options;
    places = new Semaphore(options.mostClients);
  }

  /** Starts listening; port 0 takes a free one. The caller runs and closes the CPU. */
  public static S7Server start(SimulatedCpu cpu, int port, Options options) {
    try {
      S7Server server =
          new S7Server(
              new ServerSocket(port, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1})),
              cpu,
              options);
      cpu.setWritable(true);
      spawn("S7 server", server::accept);
      return server;
    } catch (IOException e) {
      throw new JobException(Texts.of("link").get("cannotListen", port, UserFiles.reason(e)), e);
    }
  }

  public Endpoint endpoint() {
    return new Endpoint(
        "127.0.0.1", listener.getLocalPort(), options.rack, options.slot, Endpoint.Resource.OP);
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket socket = listener.accept();
        sockets.add(socket);
        waiting.add(socket);
        if (waiting.size() > MOST_WAITING) {
          MokaSocket.close(waiting.poll());
        }
        spawn("S7 client", () -> serve(socket));
      } catch (IOException e) {
        LockSupport.parkNanos(50_000_000);
      }
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      if (!listener.isClosed()) {
        new ServedClient(new IsoStream(socket), cpu, options)
            .run(places, () -> waiting.remove(socket));
      }
    } catch (IOException e) {
      Logger.getLogger(S7Server.class.getName()).log(Level.FINE, "A client has gone", e);
    } finally {
      waiting.remove(socket);
      sockets.remove(socket);
    }
  }

  private static void spawn(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    MokaSocket.close(listener);
    sockets.forEach(MokaSocket::close);
  }
}
