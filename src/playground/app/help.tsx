import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { HELP_TOPICS, type HelpTopic } from "./help-topics.js";
import { Scroller } from "./widgets.js";

function HelpDialog(props: { topic: HelpTopic; onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [topic, setTopic] = useState(props.topic);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog class="pane help" ref={dialog} aria-labelledby="help-title" onClose={props.onClose}>
      <div class="bar">
        <h2 id="help-title">Help</h2>
        {(Object.keys(HELP_TOPICS) as HelpTopic[]).map((each) => (
          <button key={each} type="button" aria-pressed={each === topic} onClick={() => setTopic(each)}>
            {each}
          </button>
        ))}
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      <Scroller key={topic} label={topic}>
        {HELP_TOPICS[topic].map(({ heading, entries }) => (
          <Fragment key={heading}>
            <h3>{heading}</h3>
            <dl>
              {entries.map(([code, meaning]) => (
                <div key={code}>
                  <dt>
                    <code>{code}</code>
                  </dt>
                  <dd>{meaning}</dd>
                </div>
              ))}
            </dl>
          </Fragment>
        ))}
      </Scroller>
    </dialog>
  );
}

/** Opens the help on `topic`, from where the other topics can be reached. */
export function HelpButton({ topic }: { topic: HelpTopic }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Help
      </button>
      {isOpen && <HelpDialog topic={topic} onClose={() => setOpen(false)} />}
    </>
  );
}
