package loopdesk.app.help;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.app.ui.HelpTopic;
import loopdesk.core.catalog.Catalog;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** The pages of the help, cut into sections that can be linked to and searched. No JavaFX. */
final class HelpPages {
  /** The pages under docs/ that are for users, in the order of the contents. */
  static final List<String> GUIDES =
      List.of(
          "getting-started",
          "plant",
          "step7",
          "online",
          "health",
          "wizard",
          "tuning",
          "import",
          "recorder",
          "wiring",
          "blocks",
          "more-controllers",
          "self-tuner",
          "simulator",
          "command-line",
          "file-formats",
          "install",
          "benchmarks",
          "architecture");

  private static final Parser PARSER =
      Parser.builder().extensions(List.of(TablesExtension.create())).build();
  private static final int MOST_HITS = 60;

  /** A heading and the blocks up to the next one. */
  record Section(String page, String title, List<Node> blocks) {
    String topic() {
      return page + "#" + anchor(title);
    }

    String text() {
      return blocks.stream().map(HelpPages::plain).collect(Collectors.joining(" "));
    }
  }

  /** The sections of each page; the first bears the page's title. */
  private final Map<String, List<Section>> pages = new LinkedHashMap<>();

  /** Reads all pages. Blocks. */
  HelpPages() {
    GUIDES.forEach(name -> read(name).ifPresent(markdown -> add(name, markdown)));
    Catalog.all()
        .forEach(block -> add(HelpTopic.of(block.type()), Reference.markdown(block.type())));
  }

  private static Optional<String> read(String name) {
    try (InputStream in = HelpPages.class.getResourceAsStream("/loopdesk/help/" + name + ".md")) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(String name, String markdown) {
    List<Section> sections = new ArrayList<>();
    for (Node block = PARSER.parse(markdown).getFirstChild();
        block != null;
        block = block.getNext()) {
      if (block instanceof Heading || sections.isEmpty()) {
        sections.add(new Section(name, plain(block).strip(), new ArrayList<>()));
      }
      sections.get(sections.size() - 1).blocks.add(block);
    }
    pages.put(name, sections);
  }

  /** The first section of every page. */
  List<Section> contents() {
    return pages.values().stream().map(sections -> sections.get(0)).toList();
  }

  List<Section> page(String name) {
    return pages.getOrDefault(name, List.of());
  }

  /** The section that a topic such as {@code online#errors} names. */
  Optional<Section> find(String topic) {
    String[] parts = topic.split("#", 2);
    return page(parts[0]).stream()
        .filter(
            section ->
                parts.length == 1
                    || anchor(section.title).equals(anchor(parts[1]))
                    || section.title.startsWith(parts[1] + Reference.AFTER_NAME))
        .findFirst();
  }

  /** The sections that have every word, those with the words in their heading first. */
  List<Section> search(String query) {
    List<String> words = List.of(query.strip().toLowerCase(Locale.ROOT).split("\\s+"));
    ToLongFunction<Section> inTitle =
        section -> words.stream().filter(section.title.toLowerCase(Locale.ROOT)::contains).count();
    return pages.values().stream()
        .flatMap(List::stream)
        .filter(
            section -> words.stream().allMatch(section.text().toLowerCase(Locale.ROOT)::contains))
        .sorted(Comparator.comparingLong(inTitle).reversed())
        .limit(MOST_HITS)
        .toList();
  }

  /** As code hosts make them, so that one link works there and here. */
  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-');
  }

  static String plain(Node node) {
    if (node instanceof Text text) {
      return text.getLiteral();
    }
    if (node instanceof Code code) {
      return code.getLiteral();
    }
    if (node instanceof org.commonmark.node.FencedCodeBlock code) {
      return code.getLiteral();
    }
    if (node instanceof org.commonmark.node.IndentedCodeBlock code) {
      return code.getLiteral();
    }
    StringBuilder text = new StringBuilder();
    children(node).forEach(child -> text.append(plain(child)));
    return text.append(
            node instanceof org.commonmark.node.Link
                    || node instanceof org.commonmark.node.Delimited
                ? ""
                : " ")
        .toString();
  }

  static Stream<Node> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext);
  }
}
