package importer

import (
	"strings"
	"testing"
)

func encodedAs(t *testing.T, name, text string) string {
	t.Helper()
	coding, err := encodingNamed(name)
	if err == nil {
		text, err = coding.NewEncoder().String(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestACodePageIsToldByItsWordsOrElseAskedFor(t *testing.T) {
	for _, c := range []struct {
		page, header, name string
		told               bool
	}{
		{"windows-1252", "name,lat,lon", "Düsseldorf Straße", true},
		{"windows-1252", "name,lat,lon", "Genève Orléans Besançon", true},
		{"windows-1252", "name,lat,lon", "A Coruña Málaga", true},
		{"windows-1250", "name,lat,lon", "Łódź Wrocław", true},
		{"windows-1250", "name,lat,lon", "Přerov Děčín", true},
		{"windows-1254", "name,lat,lon", "İstanbul Şişli Çankırı", true},
		{"windows-1251", "Название,Широта,Долгота", "Тверь", true},
		{"cp949", "매장명,위도,경도", "역삼역", true},
		{"cp932", "名称,緯度,経度", "表参道", true},
		{"gbk", "名称,纬度,经度", "北京", true},
		{"windows-1252", "name,lat,lon", "Genève", false},
		{"windows-1250", "name,lat,lon", "Plzeň", false},
		{"windows-1251", "name,lat,lon", "Тверь", false},
		{"cp932", "name,lat,lon", "表アイス", false},
		{"gbk", "name,lat,lon", "北京", false},
	} {
		text := encodedAs(t, c.page, c.header+",demand\n"+c.name+",1,2,3\n")
		options := Options{}
		if !c.told {
			preview, err := PreviewClients("f", strings.NewReader(text), options)
			if err != nil || len(preview.Questions) != 1 || preview.Questions[0].Option != EncodingOption {
				t.Errorf("%s was not asked about: %+v, %v", c.name, preview, err)
			}
			options.Encoding = c.page
		}
		if table, err := Clients("f", strings.NewReader(text), options); err != nil || table.Rows[0].Name != c.name {
			t.Errorf("%s in %s gave %+v, %v", c.name, c.page, table, err)
		}
	}
}

func TestAChosenEncodingNeverSpoilsText(t *testing.T) {
	if got := readClients(t, tidy, Options{Choices: Choices{Encoding: "windows-1251"}}).Rows[0].Name; got != "Café Müller" {
		t.Errorf("UTF-8 gave %q", got)
	}
	for encoding, want := range map[string]string{"euc-kr": "is not euc-kr", "klingon": "not an encoding"} {
		_, err := Clients("f", strings.NewReader(encodedAs(t, "windows-1252", tidy)), Options{Choices: Choices{Encoding: encoding}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", encoding, err)
		}
	}
}
