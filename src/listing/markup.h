/* Text for HTML and XML. */
#ifndef HOARFROST_REPORT_MARKUP_H
#define HOARFROST_REPORT_MARKUP_H

/* Safe in an element and in a quoted attribute, whatever the bytes. What XML cannot hold becomes U+FFFD. */
const char *markup_text(const char *text);

#endif
