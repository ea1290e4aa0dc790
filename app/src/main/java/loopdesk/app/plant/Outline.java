package loopdesk.app.plant;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.core.plant.Masters;
import loopdesk.core.plant.Plant;
import loopdesk.core.plc.Stations;
import loopdesk.core.simulation.SimulatedCpu;
import org.jspecify.annotations.Nullable;

/** Arranges what is open: CPUs, then projects and other files, then simulations. */
final class Outline {
  private final Workspace workspace;
  private final Set<Document> unplaced;

  private Outline(Workspace workspace) {
    this.workspace = workspace;
    unplaced = new LinkedHashSet<>(workspace.documents());
    unplaced.removeIf(workspace.feature(ProjectFeature.class)::isOverview);
  }

  static List<Branch> of(Workspace workspace) {
    Outline outline = new Outline(workspace);
    List<Branch> simulations = outline.simulations();
    List<Branch> all = new ArrayList<>(outline.cpus());
    all.addAll(outline.origins());
    all.addAll(outline.loops(outline.take(loop -> true)));
    all.addAll(simulations);
    all.addAll(outline.archives(workspace.plant().archives()));
    List.copyOf(outline.unplaced).forEach(page -> all.add(leaf(page)));
    return all;
  }

  private List<LoopSession> take(Predicate<LoopSession> test) {
    List<LoopSession> taken =
        workspace.loops().stream().filter(unplaced::contains).filter(test).toList();
    taken.forEach(unplaced::remove);
    return taken;
  }

  /** One with a single loop is that loop's row. */
  private List<Branch> simulations() {
    List<Branch> all = new ArrayList<>();
    Map<String, Integer> titles = new HashMap<>();
    for (Connection connection : workspace.connections()) {
      Optional<SimulatedCpu> cpu = connection.simulator();
      List<LoopSession> loops = take(loop -> cpu.isPresent() && connection.loops().contains(loop));
      if (!loops.isEmpty()) {
        int twin = titles.merge(cpu.orElseThrow().scenario().title(), 1, Integer::sum);
        List<Branch> beneath = loops(loops);
        all.add(
            loops.size() == 1
                ? new Branch(new Row.Open(loops.get(0), twin), beneath.get(0).children())
                : new Branch(new Row.Simulation(connection, twin), beneath));
      }
    }
    return all;
  }

  private List<Branch> cpus() {
    Map<Row.Cpu, List<LoopSession>> byCpu = new LinkedHashMap<>();
    for (LoopSession loop : take(each -> each.isOnline() || each.loop().get().endpoint() != null)) {
      String address =
          loop.connected()
              .map(open -> open.plc().name())
              .orElseGet(() -> String.valueOf(loop.loop().get().endpoint()));
      String station =
          Optional.ofNullable(loop.ties().station().get())
              .filter(Stations::isKnown)
              .map(Stations::describe)
              .orElse("");
      byCpu.computeIfAbsent(new Row.Cpu(address, station), cpu -> new ArrayList<>()).add(loop);
    }
    return byCpu.entrySet().stream()
        .map(cpu -> new Branch(cpu.getKey(), loops(cpu.getValue())))
        .toList();
  }

  private List<Branch> origins() {
    Map<Path, Map<Plant.Source, List<LoopSession>>> byFile = new LinkedHashMap<>();
    for (LoopSession loop : take(each -> each.ties().source().get() != null)) {
      Plant.Source source = Objects.requireNonNull(loop.ties().source().get());
      byFile
          .computeIfAbsent(source.file(), file -> new LinkedHashMap<>())
          .computeIfAbsent(source, program -> new ArrayList<>())
          .add(loop);
    }
    List<Branch> all = new ArrayList<>();
    byFile.forEach(
        (file, programs) -> {
          List<Branch> each =
              programs.entrySet().stream()
                  .map(one -> new Branch(new Row.Origin(one.getKey()), loops(one.getValue())))
                  .toList();
          takePage(file)
              .ifPresentOrElse(
                  page ->
                      all.add(
                          new Branch(
                              new Row.Open(page, 1),
                              each.size() == 1 ? each.get(0).children() : each)),
                  () -> all.addAll(each));
        });
    return all;
  }

  private Optional<Document> takePage(Path file) {
    Optional<Document> page =
        unplaced.stream()
            .filter(each -> each instanceof Page && each.file().equals(Optional.of(file)))
            .findFirst();
    page.ifPresent(unplaced::remove);
    return page;
  }

  /** Slaves go beneath their masters, where those are among them. */
  private List<Branch> loops(List<LoopSession> loops) {
    Map<LoopSession, LoopSession> masters =
        Masters.withoutRings(loops, loop -> loop.ties().master().get());
    return beneath(null, loops, masters);
  }

  private List<Branch> beneath(
      @Nullable LoopSession master,
      List<LoopSession> loops,
      Map<LoopSession, LoopSession> masters) {
    List<Branch> all = new ArrayList<>();
    for (LoopSession loop : loops) {
      if (Objects.equals(masters.get(loop), master)) {
        List<Document> pages =
            unplaced.stream().filter(page -> page.parent().equals(Optional.of(loop))).toList();
        pages.forEach(unplaced::remove);
        List<Branch> children = new ArrayList<>(pages.stream().map(Outline::leaf).toList());
        children.addAll(archives(loop.ties().archives()));
        children.addAll(beneath(loop, loops, masters));
        all.add(new Branch(new Row.Open(loop, 1), children));
      }
    }
    return all;
  }

  private List<Branch> archives(List<Path> files) {
    return files.stream()
        .map(
            file ->
                takePage(file)
                    .map(Outline::leaf)
                    .orElse(new Branch(new Row.Stored(file), List.of())))
        .toList();
  }

  private static Branch leaf(Document page) {
    return new Branch(new Row.Open(page, 1), List.of());
  }
}
