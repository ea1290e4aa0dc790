package loopdesk.app.cli;

import java.util.Objects;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.LinkLoad;
import loopdesk.link.S7Link;
import picocli.CommandLine.Option;

/** How to reach a CPU. */
final class CpuOptions {
  /** Makes the link. Its clock is the one by which a command polls and waits. */
  @FunctionalInterface
  interface Dialler {
    S7Link connect(Endpoint endpoint, String password);
  }

  private final Dialler dialler;

  @Option(names = "--rack", paramLabel = "N", description = "The CPU's rack. Default: 0.")
  int rack = Endpoint.DEFAULT_RACK;

  @Option(names = "--slot", paramLabel = "N", description = "The CPU's slot. Default: 2.")
  int slot = Endpoint.DEFAULT_SLOT;

  @Option(
      names = "--connection",
      paramLabel = "KIND",
      description =
          "The connection to take: op (the default), pg or basic. A CPU's password is read from LOOPDESK_PASSWORD.")
  Endpoint.Resource resource = Endpoint.Resource.OP;

  @Option(
      names = "--max-requests",
      paramLabel = "N",
      description =
          "Send the CPU at most N requests a second; tests and writes come on top. Default: 0, no cap.")
  int maxRequests = LinkLoad.NO_CAP;

  CpuOptions(Dialler dialler) {
    this.dialler = dialler;
  }

  Endpoint endpoint(String url) {
    return Endpoint.parse(url, rack, slot, resource);
  }

  String password() {
    return Objects.requireNonNullElse(System.getenv("LOOPDESK_PASSWORD"), "");
  }

  S7Link connect(String url) {
    int cap = LinkLoad.checkedCap(maxRequests);
    S7Link link = dialler.connect(endpoint(url), password());
    link.setCap(cap);
    return link;
  }
}
