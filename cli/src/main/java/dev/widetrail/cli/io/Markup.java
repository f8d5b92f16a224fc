package dev.widetrail.cli.io;

import static com.google.common.html.HtmlEscapers.htmlEscaper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An HTML or SVG element. Text enters only through escaping, so a user's name stays text. */
public final class Markup {
  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final List<Object> content = new ArrayList<>();

  private Markup(String tag) {
    this.tag = tag;
  }

  public static Markup of(String tag) {
    return new Markup(tag);
  }

  public static Markup of(String tag, String text) {
    return of(tag).text(text);
  }

  public Markup set(String attribute, String value) {
    attributes
        .append(' ')
        .append(attribute)
        .append("=\"")
        .append(htmlEscaper().escape(value))
        .append('"');
    return this;
  }

  public Markup set(String attribute, double value) {
    return set(attribute, "%.1f".formatted(value));
  }

  public Markup styled(String classes) {
    return set("class", classes);
  }

  Markup text(String text) {
    content.add(htmlEscaper().escape(text));
    return this;
  }

  public Markup add(Markup... children) {
    return add(Stream.of(children));
  }

  public Markup add(Stream<Markup> children) {
    children.forEach(content::add);
    return this;
  }

  @Override
  public String toString() {
    StringBuilder html = new StringBuilder("<").append(tag).append(attributes).append('>');
    content.forEach(html::append);
    return html.append("</").append(tag).append('>').toString();
  }
}
