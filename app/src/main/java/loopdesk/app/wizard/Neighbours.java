package loopdesk.app.wizard;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Placement;
import loopdesk.core.wiring.Feed;

/** What the other tests in the window mean for a test on a loop. */
final class Neighbours {
  private static final Texts TEXT = Texts.of("wizard");

  private Neighbours() {}

  /**
   * An error for each loop under test that is known to be tied to this one. The rest on its plant
   * get one warning, since a coupling through the process cannot be seen.
   */
  static List<Finding> of(LoopSession loop) {
    List<LoopSession> others =
        loop.workspace().connections().stream()
            .filter(
                each -> each.loops().contains(loop) || (loop.isOnline() && isReal(each.loops())))
            .flatMap(each -> Bench.of(each).tested().stream())
            .filter(other -> !other.equals(loop))
            .toList();
    List<Finding> tied =
        others.stream()
            .filter(other -> other.connected().equals(loop.connected()))
            .flatMap(other -> tie(loop, other))
            .map(text -> new Finding(Finding.Severity.ERROR, "", text))
            .toList();
    return !tied.isEmpty() || others.isEmpty()
        ? tied
        : List.of(
            new Finding(
                Finding.Severity.WARNING,
                "",
                TEXT.get(
                    "other.running",
                    String.join(", ", others.stream().map(Neighbours::name).toList()))));
  }

  private static boolean isReal(List<LoopSession> loops) {
    return loops.stream().anyMatch(LoopSession::isOnline);
  }

  private static Stream<String> tie(LoopSession loop, LoopSession other) {
    if (places(loop).stream().anyMatch(places(other)::contains)) {
      return Stream.of(TEXT.get("other.same", name(other)));
    }
    return leads(loop, other) || leads(other, loop)
        ? Stream.of(TEXT.get("other.led", name(other)))
        : Stream.empty();
  }

  /** Whether the program or the scenario feeds a setting of the second from the first. */
  private static boolean leads(LoopSession master, LoopSession slave) {
    Set<Address> fed = places(slave);
    Stream<Address> traced =
        slave.loop().get().inputs().feeds().values().stream()
            .filter(feed -> feed.variable().kind().isSetting())
            .flatMap(feed -> feed.source().flatMap(Feed.Source::address).stream());
    Stream<Address> wires =
        slave.simulator().stream()
            .flatMap(
                cpu ->
                    cpu.scenario().wires().stream()
                        .filter(
                            wire -> cpu.scenario().signal(wire.to()).variable().kind().isSetting())
                        .filter(wire -> fed.contains(cpu.scenario().signal(wire.to()).address()))
                        .map(wire -> cpu.scenario().signal(wire.from()).address()));
    return Stream.concat(traced, wires).anyMatch(places(master)::contains);
  }

  /** By address and not by byte, since zones often keep their switches in one byte. */
  private static Set<Address> places(LoopSession loop) {
    Placement placement = loop.loop().get().placement();
    return Stream.concat(
            loop.type().variables().stream().flatMap(variable -> placement.home(variable).stream()),
            placement.bindings().values().stream().map(Binding::address))
        .collect(Collectors.toSet());
  }

  private static String name(LoopSession loop) {
    return loop.loop().get().name();
  }
}
