islrn.title: Registry of language resources
islrn.find: Look up an ISLRN
islrn.search: A name or a number
islrn.numbers: {one: "{{.}} number", other: "{{.}} numbers"}
islrn.none: No number matches. Try fewer words, or search the catalogue.
islrn.remove: Remove this filter
islrn.what: What an ISLRN is
islrn.about: The International Standard Language Resource Number names one corpus, dictionary or tool, whichever centres distribute it. Of its 13 digits, ten are random, two are the version number, and one is a check digit.
islrn.whose: Who issues these numbers
islrn.ours: "{{.}} issues numbers of that form, free of charge. They are not official ISLRNs: only the ISLRN attribution body issues those."
islrn.download: The whole list
islrn.feed: Change feed
islrn.mirror: This is a read-only mirror. For requests and questions, please go to
islrn.issuedBy: issued by {{.}}, not an official ISLRN
islrn.notice: "Issued by {{.}}. This is not an official ISLRN: only the ISLRN attribution body issues those."
islrn.outside: Issued elsewhere. This registry only lists the number, and has checked only its format.
islrn.harvested: This number comes from harvested records. Only its format has been checked.
islrn.withdrawnOn: This number was withdrawn on {{.}}.
islrn.withdrawing: The number will still resolve, and show this reason to everyone. That cannot be undone.
islrn.nextVersion: Request a number for a new version
islrn.versions: Other versions
islrn.history: History
islrn.before: Previous values
islrn.elsewhere: Also at
islrn.status.valid: valid
islrn.status.withdrawn: withdrawn
islrn.status.outside: issued elsewhere
islrn.change.assigned: assigned
islrn.change.listed: listed
islrn.change.updated: updated
islrn.change.withdrawn: withdrawn

islrn.tab.numbers: Numbers
islrn.tab.request: Request a number
islrn.tab.requests: My requests
islrn.tab.queue: Queue
islrn.tab.people: People
islrn.tab.mail: Mail
islrn.tab.me: My profile
islrn.tab.contact: Contact

islrn.required: required
islrn.invalid: "Nothing has been sent yet. Please correct the following:"
islrn.crossSite: This form was submitted from another site, so it was ignored. Please use this site's own pages.
islrn.unreadable: The form cannot be read. Please go back, and send it again.
islrn.kept: Nothing has been sent, but your input is kept on this page.
islrn.logInAside: Log in, in a new tab
islrn.again: Send it again
islrn.send: Send
islrn.save: Save
islrn.field.title: Title
islrn.field.version: Version
islrn.field.type: Type
islrn.field.languages: Languages
islrn.field.description: Description
islrn.field.creator: Creator
islrn.field.organisation: Organisation
islrn.field.licence: Licence
islrn.field.url: Web page
islrn.field.identifier: Local reference
islrn.field.centre: Data centre
islrn.field.centreMail: Data centre's email
islrn.field.previous: Earlier number
islrn.field.record: Record
islrn.field.name: Name
islrn.field.mail: Email
islrn.field.statement: Which resources do you provide?
islrn.field.text: Message
islrn.field.comment: Note to the other moderators
islrn.field.reason: Reason
islrn.field.account: User ID
islrn.field.role: Role
islrn.field.action: Action
islrn.hint.languages: Names or ISO codes, separated by commas.
islrn.hint.creator: Name a creator, an organisation, or both.
islrn.hint.url: A URL, a handle or a DOI.
islrn.hint.previous: If an earlier version has a number from this registry, its first ten digits are kept.
islrn.hint.centreMail: The decision is sent to this address. It is not published.
islrn.hint.identifier: The centre's own number for the resource, or its PID.
islrn.hint.comment: The provider never sees this.
islrn.hint.account: As shown on the person's account page, such as user@example.org.

islrn.requesting: Describe the resource so that it can be distinguished from others. This information is published with its number.
islrn.confirming: "This information is from the catalogue. Please check and complete it: by sending it, you confirm it."
islrn.updating: The number stays the same. Changes are published immediately, and the history keeps the previous values.
islrn.many: For many resources, upload a table.
islrn.distribution: If a data centre distributes it
islrn.sendRequest: Send the request
islrn.sendAnyway: Send anyway
islrn.check: Look for duplicates first
islrn.unsent: Not sent yet.
islrn.compare: A resource gets only one number. Please make sure that yours has none yet, and then send the request below.
islrn.noDuplicates: No similar resource was found among the numbers, the open requests or the catalogue. You can send the request below.
islrn.duplicates: Likely duplicates
islrn.noneFound: None among the numbers, the open requests and the catalogue.
islrn.same: Probably the same
islrn.similar: Similar
islrn.among.assigned: numbered
islrn.among.pending: requested
islrn.among.catalogued: catalogued
islrn.anothers: Someone else has requested a number for it.

islrn.batch: Request numbers for many resources
islrn.batching: Upload CSV or XLSX with a row for each resource, up to 500 rows and 1 MiB. You will see errors and likely duplicates before anything is sent.
islrn.file: The table
islrn.noFile: Please choose a file.
islrn.upload: Check the table
islrn.another: Another table
islrn.columnsNeeded: Required columns
islrn.columnsOptional: Optional columns
islrn.template: Download an empty table
islrn.row: Row {{.}}
islrn.rowsValid: {one: "{{.}} row can be sent.", other: "{{.}} rows can be sent."}
islrn.rowsSent: {one: "{{.}} request has been sent.", other: "{{.}} requests have been sent."}
islrn.rowsInvalid: {one: "{{.}} row has errors. Fix it and upload the whole table again: nothing is sent twice.", other: "{{.}} rows have errors. Fix them and upload the whole table again: nothing is sent twice."}
islrn.ignored: "Not recognised, and ignored:"
islrn.repeated: sent before
islrn.sendChosen: Send the selected rows

islrn.request: Request {{.}}
islrn.requests: {one: "{{.}} request", other: "{{.}} requests"}
islrn.state.pending: Pending
islrn.state.asked: Awaiting an answer
islrn.state.accepted: Accepted
islrn.state.refused: Refused
islrn.state.cancelled: Cancelled
islrn.appealed: on appeal
islrn.next: What comes next
islrn.outlook.pending: A moderator will review your request. You will receive any question, and the decision, by email.
islrn.outlook.asked: A moderator has a question. Once you have answered, the request is back in the queue.
islrn.outlook.accepted: On the number's page you can update its metadata, and request a number for a new version.
islrn.outlook.refused: You can amend the request, and appeal once.
islrn.outlook.cancelled: This request is closed. You can send a new one.
islrn.final: The decision on your appeal is final.
islrn.to.accept: "To the provider: a reason for refusing, or a question"
islrn.to.answer: To the moderators
islrn.to.appeal: Why the decision should be changed
islrn.distinct: This is a different resource from the one that already has a number.
islrn.yourText: "What you wrote has not been sent:"
islrn.acceptChosen: Accept the selected requests
islrn.stoppedAt: Request {{.}} and those after it have not been accepted.
islrn.do.accept: Accept
islrn.do.refuse: Refuse
islrn.do.ask: Ask
islrn.do.discuss: Add the note
islrn.do.answer: Send
islrn.do.appeal: Appeal
islrn.do.cancel: Cancel the request
islrn.do.amend: Amend the request
islrn.do.update: Update the metadata
islrn.do.withdraw: Withdraw the number
islrn.did.submit: Requested
islrn.did.amend: Amended
islrn.did.answer: Message from the provider
islrn.did.appeal: Appeal
islrn.did.cancel: Cancelled
islrn.did.discuss: Note among moderators
islrn.did.ask: Question
islrn.did.accept: Accepted
islrn.did.refuse: Refused
islrn.did.update: Metadata updated
islrn.did.withdraw: Number withdrawn
islrn.did.applicant: Applied
islrn.did.declined: Not approved
islrn.did.provider: Approved as a provider
islrn.did.moderator: Appointed moderator
islrn.did.administrator: Appointed administrator
islrn.done.submit: Your request has been sent.
islrn.done.before: You have already sent this request.
islrn.done.saved: Your changes have been saved.
islrn.done.accept: The request is accepted, and the resource has its number.
islrn.done.chosen: The selected requests are accepted.
islrn.done.refuse: The request is refused. The provider will be told why.
islrn.done.ask: The provider will get your question.
islrn.done.discuss: Your note has been added.
islrn.done.answer: Your message has been sent to the moderators.
islrn.done.appeal: Your appeal has been sent.
islrn.done.cancel: The request is cancelled.
islrn.done.withdraw: The number is withdrawn.
islrn.done.apply: Your application has been sent.
islrn.done.contact: Your message has been sent to the administrators.

islrn.apply: Apply as a provider
islrn.privacy: This is stored with your user ID, {{.}}. Only moderators see it. Emails are sent in the language of this page.
islrn.standing.visitor: To request numbers, you need to be approved as a provider. Tell the moderators who you are.
islrn.standing.applicant: Your application is being reviewed. You will receive the decision by email.
islrn.standing.declined: You are not approved as a provider. The reason is below, and you may apply again.
islrn.standing.provider: You are approved as a provider, and can request numbers.
islrn.standing.moderator: "You are a moderator: you approve providers, and decide on all requests but your own."
islrn.standing.administrator: "You are an administrator: you appoint moderators, receive contact messages, and can also moderate."
islrn.role.applicant: Waiting for approval
islrn.role.declined: Not approved
islrn.role.provider: Provider
islrn.role.moderator: Moderator
islrn.role.administrator: Administrator
islrn.make.provider: Make provider
islrn.make.moderator: Make moderator
islrn.make.administrator: Make administrator
islrn.make.declined: Decline
islrn.decide: History and role
islrn.why: Reason, required to decline
islrn.appoint: Appoint somebody who is not listed
islrn.contact: Write to the administrators
islrn.contacting: Report a wrong entry or a resource with two numbers, or ask a question. You will receive the reply by email.
islrn.messages: Messages
islrn.noMessages: No messages.
islrn.loggedInAs: logged in as {{.}}
islrn.erase: Delete the selected messages
islrn.outbox: Outbox
islrn.waiting: These emails stay here until a mail server accepts them. If none is configured, they are not sent.
islrn.allSent: All emails have been sent.
islrn.attempts: {one: "{{.}} attempt", other: "{{.}} attempts"}
islrn.retry: Retry the rejected emails
islrn.discard: Discard the rejected emails
