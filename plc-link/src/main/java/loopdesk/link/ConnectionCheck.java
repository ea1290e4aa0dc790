package loopdesk.link;

import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.PlcException;
import loopdesk.link.CheckReport.Result;
import loopdesk.link.CheckReport.Step;
import loopdesk.link.CheckReport.Topic;
import org.jspecify.annotations.Nullable;

/**
 * Tries, on a connection of its own, all that Loopdesk needs of a CPU but writing. It calls only
 * the rack and slot that it is given.
 */
@Internal
public final class ConnectionCheck {
  private static final Texts TEXT = Texts.of("link");

  private final Endpoint endpoint;
  private final String password;
  private final @Nullable Integer db;
  private final int cap;

  /**
   * Does not connect yet.
   *
   * @param db the DB to read and upload; null for a small one of the CPU's
   * @param cap the most requests a second, or {@link LinkLoad#NO_CAP}
   */
  public ConnectionCheck(Endpoint endpoint, String password, @Nullable Integer db, int cap) {
    this.endpoint = endpoint;
    this.password = password;
    this.db = db == null ? null : new Location(db, 0).db();
    this.cap = LinkLoad.checkedCap(cap);
  }

  /** Blocks. Whatever the CPU or the network does is in the report, and is not thrown. */
  public CheckReport run(Progress progress) {
    return run(progress, LinkClock.SYSTEM);
  }

  CheckReport run(Progress progress, LinkClock clock) {
    TelegramTrace trace = new TelegramTrace(clock);
    List<Step> steps = new ArrayList<>();
    Step reached =
        new Step(
            Topic.NETWORK, Result.OK, TEXT.get("check.network", endpoint.host(), endpoint.port()));
    progress.report(-1, Topic.NETWORK.label());
    try (S7Link link = connect(new Handshake(endpoint, S7Link.PATIENCE, clock, trace), steps)) {
      link.setCap(cap);
      steps.add(reached);
      steps.add(
          new Step(
              Topic.SLOT, Result.OK, TEXT.get("check.slot", endpoint.rack(), endpoint.slot())));
      Probes probes = new Probes(link, steps, progress);
      probes.run(db, cap);
      return new CheckReport(
          endpoint, steps, link.identity(), probes.pdu(), probes.pace(), trace.toPcap());
    } catch (PlcException e) {
      boolean unreachable = e.fault() == Fault.UNREACHABLE;
      if (!unreachable) {
        steps.add(reached);
      }
      steps.add(failed(unreachable ? Topic.NETWORK : Topic.SLOT, e));
      return new CheckReport(endpoint, steps, null, null, null, trace.toPcap());
    }
  }

  /** After a wrong password, the rest is tried without one. */
  private S7Link connect(Handshake handshake, List<Step> steps) {
    try {
      return S7Link.once(handshake, password);
    } catch (PlcException e) {
      if (e.fault() != Fault.PROTECTED) {
        throw e;
      }
      steps.add(failed(Topic.PROTECTION, e));
      return S7Link.once(handshake, "");
    }
  }

  private static Step failed(Topic topic, PlcException e) {
    return new Step(topic, Result.FAILED, String.valueOf(e.getMessage()));
  }
}
