package loopdesk.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Location;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;

/** A served simulator behind a proxy, for tests. */
public final class ServedPlant implements AutoCloseable {
  public final SimulatedCpu cpu;
  public final FaultProxy proxy;
  final S7Server server;

  public ServedPlant(Scenario scenario) throws IOException {
    this(scenario, S7Server.Options.USUAL);
  }

  ServedPlant(Scenario scenario, S7Server.Options options) throws IOException {
    cpu = new SimulatedCpu(scenario);
    cpu.step();
    server = S7Server.start(cpu, 0, options);
    proxy = new FaultProxy(server.endpoint());
  }

  /** A scenario of nothing but these instances, each called every second. */
  public static Scenario holding(Map<Location, Instance> instances) {
    return new Scenario(
        "Test",
        "",
        "",
        Duration.ofMinutes(1),
        instances.entrySet().stream()
            .map(
                entry ->
                    new Scenario.Placed(
                        "b" + entry.getKey().db() + "_" + entry.getKey().offset(),
                        entry.getValue(),
                        entry.getKey(),
                        Duration.ofSeconds(1)))
            .toList(),
        List.of(),
        List.of(),
        List.of());
  }

  public String url() {
    return "s7://127.0.0.1:" + proxy.endpoint().port();
  }

  S7Link connect() {
    return S7Link.connect(proxy.endpoint(), "");
  }

  /** A link that reconnects, polls and waits only as far as the test moves the clock. */
  public S7Link connect(DrivenClock clock) {
    return connect(clock, Duration.ofSeconds(20));
  }

  /** The patience with an answer is in real time. */
  S7Link connect(DrivenClock clock, Duration patience) {
    S7Link link = S7Link.connect(proxy.endpoint(), "", patience, clock);
    // The link's keeper must be at rest, or the test's own requests could have to wait for it.
    clock.awaitRest();
    return link;
  }

  /** Waits up to twenty seconds for something that another thread brings about. */
  public static void eventually(BooleanSupplier condition) {
    for (int i = 0; i < 4000 && !condition.getAsBoolean(); i++) {
      LockSupport.parkNanos(5_000_000);
    }
    assertThat(condition.getAsBoolean()).isTrue();
  }

  @Override
  public void close() {
    proxy.close();
    server.close();
    cpu.close();
  }
}
