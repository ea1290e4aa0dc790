package loopdesk.app.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.link.S7Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs a scenario as an S7 CPU on 127.0.0.1, until Ctrl-C.")
final class ServeCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ScenarioOptions source;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: 1102. With 0, a free one is taken.")
  int port = 1102;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Simulated seconds per real second. Default: 1.")
  double speed = 1;

  @Option(names = "--rack", paramLabel = "N", description = "Default: 0.")
  int rack = Endpoint.DEFAULT_RACK;

  @Option(names = "--slot", paramLabel = "N", description = "Default: 2.")
  int slot = Endpoint.DEFAULT_SLOT;

  @Option(names = "--pdu", paramLabel = "N", description = "240, 480 (the default) or 960.")
  int pdu = S7Server.Options.USUAL.pdu();

  @Option(
      names = "--clients",
      paramLabel = "N",
      description = "The most connections at a time. Default: 8.")
  int clients = S7Server.Options.USUAL.mostClients();

  @Override
  public void run() {
    require(port >= 0 && port <= 65535, "--port must be between 0 and 65535.");
    require(speed > 0, "--speed must be above 0.");
    require(List.of(240, 480, 960).contains(pdu), "--pdu must be 240, 480 or 960.");
    require(clients >= 1 && clients <= 256, "--clients must be between 1 and 256.");
    require(
        rack >= 0 && rack <= 7 && slot >= 0 && slot <= 31,
        "--rack must be between 0 and 7, and --slot between 0 and 31.");
    Scenario scenario = source.load();
    PrintWriter out = spec.commandLine().getOut();
    try (Interruption interruption = new Interruption();
        SimulatedCpu cpu = new SimulatedCpu(scenario);
        S7Server server =
            S7Server.start(
                cpu, port, new S7Server.Options(rack, slot, pdu, clients, "", true, true))) {
      cpu.step();
      cpu.setSpeed(speed);
      cpu.run();
      out.println(
          "Listening on 127.0.0.1:"
              + server.endpoint().port()
              + ", rack "
              + rack
              + ", slot "
              + slot
              + ": "
              + scenario.blocks().stream()
                  .map(block -> block.instance().type() + " in " + block.location())
                  .collect(Collectors.joining(", "))
              + ". Ctrl-C ends it.");
      interruption.await(Duration.ofNanos(Long.MAX_VALUE));
      interruption.succeeded();
    }
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new InputException(message);
    }
  }
}
