package loopdesk.app.wizard;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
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
    if (shareCpu(loop, other) && !Collections.disjoint(places(loop), places(other))) {
      return Stream.of(TEXT.get("other.same", name(other)));
    }
    return leads(loop, other) || leads(other, loop)
        ? Stream.of(TEXT.get("other.led", name(other)))
        : Stream.empty();
  }

  /** Whether the second is beneath the first in the plant, or has a setting that is fed from it. */
  private static boolean leads(LoopSession master, LoopSession slave) {
    // The masters that a user has named may form a ring.
    Stream<LoopSession> above =
        Stream.iterate(slave, Objects::nonNull, loop -> loop.ties().master().get())
            .limit(slave.workspace().loops().size());
    Stream<Address> sources =
        slave.loop().get().inputs().feeds().values().stream()
            .filter(feed -> feed.variable().kind().isSetting())
            .flatMap(feed -> feed.source().flatMap(Feed.Source::address).stream());
    return above.anyMatch(master::equals)
        || (shareCpu(master, slave) && sources.anyMatch(places(master)::contains));
  }

  private static boolean shareCpu(LoopSession one, LoopSession other) {
    return one.connected().equals(other.connected());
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
