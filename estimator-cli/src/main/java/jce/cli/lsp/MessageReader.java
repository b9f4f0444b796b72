package jce.cli.lsp;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.lsp4j.jsonrpc.MessageIssueHandler;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;

/** Reads the editor's messages, and finds the next one after one that is malformed. LSP4J's reader alone does not. */
final class MessageReader extends StreamMessageProducer {
    MessageReader(InputStream in, MessageJsonHandler json, MessageIssueHandler issues) {
        super(in, json, issues);
    }

    /** A body that had no header runs on into the header of the next message. */
    @Override
    protected void parseHeader(String line, Headers headers) {
        super.parseHeader(line.substring(Math.max(0, line.lastIndexOf(CONTENT_LENGTH_HEADER + ":"))), headers);
    }

    /** Takes the whole body first, since parsing stops at the first mistake. */
    @Override
    protected boolean handleMessage(InputStream in, Headers headers) throws IOException {
        byte[] body = in.readNBytes(headers.contentLength);
        return body.length == headers.contentLength && super.handleMessage(new ByteArrayInputStream(body), headers);
    }
}
