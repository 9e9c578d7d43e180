package org.isopleth.standalone.server;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.isopleth.standalone.protocol.RequestReader;
import org.isopleth.standalone.protocol.Xml;

/** One HTTP request and its response. */
record Exchange(Request request, Response response) {
    /** Writes a document. */
    @FunctionalInterface
    interface Document {
        void write(Xml xml) throws IOException;
    }

    String method() {
        return request.getMethod();
    }

    String path() {
        return Objects.toString(request.getHttpURI().getDecodedPath(), "/");
    }

    /** Empty where there is none. */
    String header(String name) {
        return Objects.toString(request.getHeaders().get(name), "");
    }

    Exchange set(String header, String value) {
        response.getHeaders().put(header, value);
        return this;
    }

    /** The server's root, as the client spelt it. */
    URI root() {
        return URI.create("http://" + request.getHttpURI().getAuthority() + "/");
    }

    InputStream body() {
        RequestReader.checkSize(request.getLength());
        return Content.Source.asInputStream(request);
    }

    void sendXml(int status, Document document) throws IOException {
        response.setStatus(status);
        set("Content-Type", "text/xml; charset=UTF-8");
        try (Writer writer = new BufferedWriter(
                new OutputStreamWriter(Content.Sink.asOutputStream(response), StandardCharsets.UTF_8), 1 << 15)) {
            document.write(new Xml(writer));
        }
    }

    void sendFile(String mediaType, Path file) throws IOException {
        // Once it is open, a file that is deleted is still sent whole.
        try (SeekableByteChannel content = Files.newByteChannel(file)) {
            set("Content-Length", String.valueOf(content.size()));
            send(mediaType, Channels.newInputStream(content));
        }
    }

    /** Closes the stream. */
    void send(String mediaType, InputStream content) throws IOException {
        set("Content-Type", mediaType);
        try (content;
                OutputStream stream = Content.Sink.asOutputStream(response)) {
            content.transferTo(stream);
        }
    }
}
