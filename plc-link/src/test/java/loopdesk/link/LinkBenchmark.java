package loopdesk.link;

import com.sourceforge.snap7.moka7.S7;
import com.sourceforge.snap7.moka7.S7Client;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Span;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Recorder;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Samples;
import loopdesk.core.trend.Tap;

/** Polling a Snap7 server beside other clients, and the requests that 250 controllers take. */
public final class LinkBenchmark {
  private static final int SECONDS = 3;
  private static final int ROUNDS = 3;
  private static final byte[] SERVED = served();
  private static final double SETPOINT = 62.5;
  private static final List<String> SIGNALS = List.of("SP_INT", "PV", "LMN");

  private LinkBenchmark() {}

  private static byte[] served() {
    Instance instance = ContC.TYPE.create();
    instance.set(ContC.SP_INT, SETPOINT);
    return instance.toBytes();
  }

  public static void main(String[] arguments) throws Exception {
    Path file = Files.createTempDirectory("loopdesk").resolve("benchmark.trend");
    int port = Peer.freePort();
    Endpoint endpoint = new Endpoint("127.0.0.1", port, 0, 2, Endpoint.Resource.OP);
    Map<String, List<Double>> rates = new LinkedHashMap<>();
    try (Peer server = Peer.snap7Server(SERVED, port)) {
      for (int round = 0; round < ROUNDS; round++) {
        rates.computeIfAbsent("Moka7 ReadArea", name -> new ArrayList<>()).add(moka(port));
        try (Peer client = new Peer("nodes7-client.js", port, SECONDS)) {
          rates
              .computeIfAbsent("nodes7", name -> new ArrayList<>())
              .add(Double.valueOf(client.line()));
        }
        rates
            .computeIfAbsent("Loopdesk, into an archive", name -> new ArrayList<>())
            .add(recorder(endpoint, file));
        rates.computeIfAbsent("Bare socket", name -> new ArrayList<>()).add(bare(endpoint));
      }
    }
    rates.values().forEach(Collections::sort);
    rates.forEach(
        (name, all) ->
            System.out.printf(
                "%-28s %7.0f reads/s  %5.1f x Moka7%n",
                name,
                all.get(ROUNDS / 2),
                all.get(ROUNDS / 2) / rates.get("Moka7 ReadArea").get(ROUNDS / 2)));
    sweep(file);
    Files.delete(file);
  }

  /** A read that says that it was not good ends the run. */
  private static double rate(Callable<Boolean> read) throws Exception {
    long start = System.nanoTime() + 1_000_000_000;
    long reads = 0;
    for (long now = 0; now < SECONDS * 1_000_000_000L; now = System.nanoTime() - start) {
      if (!read.call()) {
        throw new IOException("A read has failed, or has given other bytes.");
      }
      reads += now > 0 ? 1 : 0;
    }
    return (double) reads / SECONDS;
  }

  private static double moka(int port) throws Exception {
    S7Client client = new S7Client();
    client.ConnectTo("127.0.0.1", 0, 2, port);
    byte[] bytes = new byte[126];
    double rate =
        rate(
            () -> {
              Arrays.fill(bytes, (byte) 0);
              return client.ReadArea(S7.S7AreaDB, 50, 46, 126, bytes) == 0
                  && Arrays.equals(bytes, SERVED);
            });
    client.Disconnect();
    return rate;
  }

  private static double bare(Endpoint endpoint) throws Exception {
    byte[] request = Items.read(List.of(Span.inDb(50, 46, 126))).encode();
    byte[] packet =
        new Packer().u8(3, 0).u16(7 + request.length).u8(2, 0xF0, 0x80).bytes(request).toBytes();
    byte[] answer = new byte[25 + 126];
    try (Socket socket = MokaSocket.open(endpoint, S7Link.PATIENCE)) {
      Session.negotiate(socket, new IsoStream(socket), S7Link.PATIENCE);
      socket.setSoTimeout(0);
      return rate(
          () -> {
            socket.getOutputStream().write(packet);
            return socket.getInputStream().readNBytes(answer, 0, answer.length) == answer.length
                && Arrays.equals(answer, 25, answer.length, SERVED, 0, SERVED.length);
          });
    }
  }

  private static Tap tap(Plc plc, List<Location> locations) {
    List<Tap.Watched> loops =
        locations.stream()
            .map(location -> new Tap.Watched(location.toString(), ContC.TYPE, location, ""))
            .toList();
    return new Tap(
        plc,
        loops.stream()
            .flatMap(
                loop -> SIGNALS.stream().map(name -> loop.input(loop.name() + "." + name, name)))
            .toList(),
        loops);
  }

  /** Counts the samples in the archive that have the served value, since a sweep may be a gap. */
  private static double recorder(Endpoint endpoint, Path file) throws InterruptedException {
    try (S7Link link = S7Link.connect(endpoint, "");
        Recorder recorder = new Recorder(file, Rollover.NEVER, Clock.systemUTC())) {
      recorder.start(
          List.of(tap(link, List.of(new Location(50, 46)))), Duration.ofNanos(1000), null);
      Thread.sleep((1 + SECONDS) * 1000L);
    }
    try (Archive archive = Archive.open(file)) {
      long good = 0;
      for (Samples samples = archive.samples(0, 1_000_000, (1 + SECONDS) * 1_000_000L);
          samples.next(); ) {
        good += samples.value() == SETPOINT ? 1 : 0;
      }
      return (double) good / SECONDS;
    }
  }

  private static void sweep(Path file) throws IOException {
    List<Location> locations =
        IntStream.rangeClosed(1, 250).mapToObj(db -> new Location(db, 0)).toList();
    try (ServedPlant plant =
            new ServedPlant(
                ServedPlant.holding(
                    locations.stream()
                        .collect(
                            Collectors.toMap(Function.identity(), at -> ContC.TYPE.create()))));
        S7Link link = plant.connect();
        Recorder recorder = new Recorder(file, Rollover.NEVER, null)) {
      link.read(locations.stream().map(location -> location.span(ContC.TYPE)).toList());
      long whole = plant.proxy.count(Telegram.READ);
      recorder.start(List.of(tap(link, locations)), Duration.ofHours(1), null);
      ServedPlant.eventually(() -> recorder.status().sweeps() == 1);
      System.out.printf(
          "250 controllers at PDU 480; their 126 bytes each would fill %.0f requests%n  recorded, settings watched: %d requests%n  whole instances, none split: %d requests%n",
          Math.ceil(250 * 126 / 462.0), plant.proxy.count(Telegram.READ) - whole, whole);
    }
  }
}
