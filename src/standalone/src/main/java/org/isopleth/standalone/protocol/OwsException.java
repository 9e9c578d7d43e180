package org.isopleth.standalone.protocol;

import java.util.concurrent.CancellationException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.isopleth.engine.diagnosis.Refusal;
import org.isopleth.engine.diagnosis.Unusable;

/** A request that failed, as OWS reports it. */
public final class OwsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final String locator;

    /** @param status the HTTP status */
    public OwsException(int status, String code, String locator, String message) {
        super(message);
        this.status = status;
        this.code = code;
        this.locator = locator;
    }

    public static OwsException invalid(String locator, String problem) {
        return new OwsException(400, "InvalidParameterValue", locator, locator + ": " + problem);
    }

    public static OwsException missing(String locator) {
        return new OwsException(
                400, "MissingParameterValue", locator, locator + ": the request needs this parameter; add it");
    }

    public static OwsException forbidden(String message) {
        return new OwsException(403, "NoApplicableCode", "", message);
    }

    /** Anything but a refusal is logged, and the client learns only that there was a fault. */
    public static OwsException of(Throwable fault) {
        if (fault instanceof OwsException known) {
            return known;
        }
        if (fault instanceof Refusal refusal) {
            return invalid(refusal.input(), refusal.problem());
        }
        if (fault instanceof Unusable) {
            return invalid("request", String.valueOf(fault.getMessage()));
        }
        if (fault instanceof CancellationException) {
            return new OwsException(400, "NoApplicableCode", "", "The job was dismissed");
        }
        Logger.getLogger(OwsException.class.getName()).log(Level.SEVERE, "A request failed", fault);
        return new OwsException(
                500,
                "NoApplicableCode",
                "",
                "The server failed (" + fault.getClass().getSimpleName() + "); its log says why");
    }

    public int status() {
        return status;
    }

    public void write(Xml xml) {
        xml.open("ows:ExceptionReport", "xmlns:ows", Xml.OWS, "version", "1.1.0")
                .open("ows:Exception", "exceptionCode", code, "locator", locator)
                .element("ows:ExceptionText", String.valueOf(getMessage()))
                .close()
                .close();
    }
}
