package org.isopleth.standalone.protocol;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An element of a request, by its local name.
 *
 * @param data the file that holds the content of ComplexData
 */
public record Element(
        String name, Map<String, String> attributes, List<Element> children, String text, Optional<Path> data) {
    /** Empty where there is none. */
    public String attribute(String wanted) {
        return attributes.getOrDefault(wanted, "");
    }

    boolean isSet(String attribute) {
        return attribute(attribute).matches("true|1");
    }

    /** The elements at the end of a path of names. */
    public List<Element> all(String... path) {
        List<Element> found = List.of(this);
        for (String step : path) {
            found = found.stream()
                    .flatMap(element -> element.children.stream())
                    .filter(child -> child.name.equals(step))
                    .toList();
        }
        return found;
    }

    Optional<Element> first(String... path) {
        return all(path).stream().findFirst();
    }

    String textOf(String child) {
        return first(child).map(Element::text).orElse("");
    }
}
