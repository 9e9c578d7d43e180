package org.isopleth.wps.geoserver;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of GeoServer's model of a WPS request, reached by its public getters and setters. It may be absent. */
record Node(@Nullable Object value) {
    /** A new, empty part, such as the InputType of wps10. */
    static Node create(String schema, String type) {
        String factory = "net.opengis." + schema + "." + Character.toUpperCase(schema.charAt(0)) + schema.substring(1)
                + "Factory";
        try {
            return new Node(Class.forName(factory).getField("eINSTANCE").get(null)).call("create" + type);
        } catch (ReflectiveOperationException fault) {
            throw new IllegalStateException("This GeoServer has no " + factory, fault);
        }
    }

    boolean exists() {
        return value != null;
    }

    boolean isExecute() {
        return value != null && value.getClass().getName().equals("net.opengis.wps10.impl.ExecuteTypeImpl");
    }

    Node get(String... path) {
        Node node = this;
        for (String property : path) {
            node = node.call("get" + property);
        }
        return node;
    }

    Node set(String property, @Nullable Object to) {
        call("set" + property, to instanceof Node node ? node.value : to);
        return this;
    }

    void add(Node element) {
        call("add", element.value);
    }

    /** Empty where it is absent. */
    String text() {
        return value == null ? "" : value.toString();
    }

    List<Node> elements() {
        return value instanceof List<?> list ? list.stream().map(Node::new).toList() : List.of();
    }

    String identifier() {
        return get("Identifier", "Value").text();
    }

    Node identified(String name) {
        return set("Identifier", create("ows11", "CodeType").set("Value", name));
    }

    Node call(String name, @Nullable Object... arguments) {
        if (value == null) {
            return this;
        }
        try {
            for (Method method : (value instanceof List ? List.class : value.getClass()).getMethods()) {
                if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                    return new Node(method.invoke(value, arguments));
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException fault) {
            throw new IllegalStateException(
                    "This GeoServer's " + value.getClass().getName() + " has no usable " + name, fault);
        }
    }
}
